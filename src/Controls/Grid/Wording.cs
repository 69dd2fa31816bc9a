using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;

namespace ActorReactive.Controls.Grid;

/// <summary>Puts values into words for one tab.</summary>
internal sealed partial class Wording(Tab tab)
{
    public ControlTexts Texts => ControlTexts.Of(tab);

    /// <summary>Reactive, so it is read only for a column that needs it.</summary>
    public TimeZoneInfo Zone => tab.TimeZone;

    /// <summary>Makes "Due date" of "DueDate".</summary>
    public static string InWords(string name) => WordStart().Replace(name, letter => " " + letter.Value.ToLowerInvariant());

    public static bool IsZoned<T>(GridColumn<T> column) => column.Value?.Type == typeof(DateTimeOffset) || (column.IsUtc && column.Value?.Type == typeof(DateTime));

    /// <summary>The value as the user's clock has it.</summary>
    public object? Local<T>(GridColumn<T> column, object? value) => value switch
    {
        DateTimeOffset instant => TimeZoneInfo.ConvertTime(instant, Zone).DateTime,
        DateTime time when column.IsUtc => TimeZoneInfo.ConvertTimeFromUtc(DateTime.SpecifyKind(time, DateTimeKind.Utc), Zone),
        _ => value,
    };

    public string Of<T>(GridColumn<T> column, object? value) => value is not null && column.Text is { } text ? text(value) : Local(column, value) switch
    {
        null => "",
        string plain => plain,
        bool flag => flag ? Texts.Yes : Texts.No,
        Enum member when column.Format is null => member.GetType().GetField(member.ToString())?.GetCustomAttribute<DisplayAttribute>()?.GetName() ?? InWords(member.ToString()),
        DateTime time => time.ToString(column.Format ?? "g", CultureInfo.CurrentCulture),
        IFormattable formattable => formattable.ToString(column.Format, CultureInfo.CurrentCulture),
        var other => other.ToString() ?? "",
    };

    [GeneratedRegex(@"(?<=\p{Ll})\p{Lu}(?!\p{Lu})")]
    private static partial Regex WordStart();
}
