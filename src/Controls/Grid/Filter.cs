using System.Globalization;
using System.Linq.Expressions;

namespace ActorReactive.Controls.Grid;

internal enum FilterKind
{
    Text,
    Choice,
    Min,
    Max,
}

/// <summary>One input of a column's filter. Its text is the user's, and only ever reaches a query as a parameter.</summary>
internal sealed record Filter<T>(GridColumn<T> Column, FilterKind Kind)
{
    public string Name => Column.Name + Kind switch { FilterKind.Min => ".min", FilterKind.Max => ".max", _ => "" };

    public IEnumerable<object> Choices => Column.Choices ?? (Value.Type == typeof(bool) ? [true, false] : Enum.GetValues(Value.Type).Cast<object>().Distinct());

    private RowValue<T> Value => Column.Value!;

    public static Filter<T>[] Of(GridColumn<T> column) => column switch
    {
        { IsFiltered: false } => [],
        { Value: { } value } when column.Choices is not null || value.Type.IsEnum || value.Type == typeof(bool) => [new(column, FilterKind.Choice)],
        { Value: { } value } when value.Type == typeof(string) => [new(column, FilterKind.Text)],
        { Value: { IsNumber: true } or { IsDate: true } } => [new(column, FilterKind.Min), new(column, FilterKind.Max)],
        _ => throw new NotSupportedException($"The column {column.Title} has no filter for its type. Give it a value, and Choices."),
    };

    public static string KeyOf(object choice) => choice is bool flag ? (flag ? "true" : "false") : Convert.ToString(choice, CultureInfo.InvariantCulture) ?? "";

    /// <summary>What the text stands for, or null if it is nothing that this filter knows, as in a mistyped address.</summary>
    public object? Parse(string text) => Kind switch
    {
        _ when string.IsNullOrWhiteSpace(text) => null,
        FilterKind.Text => text.Trim(),
        FilterKind.Choice => Choices.FirstOrDefault(choice => KeyOf(choice) == text) ?? Choices.FirstOrDefault(choice => KeyOf(choice).Equals(text, StringComparison.OrdinalIgnoreCase)),
        _ when Value.IsDate => DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : null,
        _ => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null,
    };

    public Expression Test(Expression value, object wanted, TimeZoneInfo zone) => wanted switch
    {
        string text when Kind == FilterKind.Text => Predicates.Contains(value, text),
        _ when Kind == FilterKind.Choice => Expression.Equal(value, Predicates.Parameter(wanted, value.Type)),
        decimal number => Compare(value, number),
        _ => Compare(value, (DateOnly)wanted, zone),
    };

    // Both ends count. The bound takes the column's type, so that the database can use its index.
    private Expression Compare(Expression value, decimal number)
    {
        var isWhole = Type.GetTypeCode(Value.Type) < TypeCode.Single;
        try
        {
            var bound = Convert.ChangeType(!isWhole ? number : Kind == FilterKind.Min ? Math.Ceiling(number) : Math.Floor(number), Value.Type, CultureInfo.InvariantCulture);
            return Expression.MakeBinary(Kind == FilterKind.Min ? ExpressionType.GreaterThanOrEqual : ExpressionType.LessThanOrEqual, value, Predicates.Parameter(bound, value.Type));
        }
        catch (OverflowException)
        {
            return Expression.Constant(number < 0 == (Kind == FilterKind.Min));
        }
    }

    // The last day counts to its end.
    private BinaryExpression Compare(Expression value, DateOnly day, TimeZoneInfo zone)
    {
        var edge = DateOnly.FromDayNumber(Math.Clamp(day.DayNumber + (Kind == FilterKind.Max ? 1 : 0), 1, DateOnly.MaxValue.DayNumber - 1));
        var midnight = edge.ToDateTime(TimeOnly.MinValue);
        var offset = zone.IsAmbiguousTime(midnight) ? zone.GetAmbiguousTimeOffsets(midnight).Max() : zone.GetUtcOffset(midnight);
        var instant = new DateTimeOffset(midnight, offset).ToUniversalTime();
        var bound = Value.Type == typeof(DateOnly) ? edge : Value.Type == typeof(DateTimeOffset) ? instant : (object)(Column.IsUtc ? instant.UtcDateTime : midnight);
        return Expression.MakeBinary(Kind == FilterKind.Min ? ExpressionType.GreaterThanOrEqual : ExpressionType.LessThan, value, Predicates.Parameter(bound, value.Type));
    }
}
