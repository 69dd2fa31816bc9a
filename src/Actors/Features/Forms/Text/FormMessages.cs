using System.Globalization;
using System.Text.RegularExpressions;
using ActorReactive.Features.Forms.Models;
using ActorReactive.Features.Forms.Text;

namespace ActorReactive;

/// <summary>What a form says itself. Replace these to translate them. Immutable.</summary>
public sealed record FormMessages
{
    internal static readonly FormMessages English = new();

    /// <summary>For an empty field whose type cannot be null.</summary>
    public string Missing { get; init; } = "Enter a value.";

    /// <summary>For text that is not one clear number. <c>{0}</c> is an example in the tab's culture.</summary>
    public string NotANumber { get; init; } = "Enter a number, written like {0}.";

    /// <summary>For text that is not a whole number, where the type holds only those.</summary>
    public string NotAWholeNumber { get; init; } = "Enter a whole number, written like {0}.";

    /// <summary>For a number that the field's type cannot hold exactly.</summary>
    public string NumberDoesNotFit { get; init; } = "This number is out of range, or has too many digits.";

    /// <summary>For text that is not one clear date. <c>{0}</c> is an example in the tab's culture.</summary>
    public string NotADate { get; init; } = "Enter a date with a four-digit year, written like {0}.";

    /// <summary>For text that is not a time of day. <c>{0}</c> is an example in the tab's culture.</summary>
    public string NotATime { get; init; } = "Enter a time, written like {0}.";

    /// <summary>For text that is not a length of time. <c>{0}</c> is an example.</summary>
    public string NotADuration { get; init; } = "Enter hours and minutes, written like {0}.";

    /// <summary>For text that is not a date with a time. <c>{0}</c> is an example in the tab's culture.</summary>
    public string NotADateAndTime { get; init; } = "Enter a date and a time, written like {0}.";

    /// <summary>For a time that the user's clocks skip.</summary>
    public string SkippedTime { get; init; } = "This time does not exist on that day, as the clocks go forward.";

    /// <summary>For a time that the user's clocks show twice. A button for each follows it.</summary>
    public string DoubledTime { get; init; } = "This time comes twice on that day, as the clocks go back. Choose one.";

    /// <summary>The button for the first of a doubled time. <c>{0}</c> is its offset from UTC.</summary>
    public string FirstTime { get; init; } = "The first (UTC{0})";

    /// <summary>The button for the second of a doubled time. <c>{0}</c> is its offset from UTC.</summary>
    public string SecondTime { get; init; } = "The second (UTC{0})";

    /// <summary>For text that is not a whole web address. <c>{0}</c> is an example.</summary>
    public string NotAnAddress { get; init; } = "Enter a full address, written like {0}.";

    /// <summary>For text that any other type's own parser refuses.</summary>
    public string NotReadable { get; init; } = "This is not a valid value.";

    /// <summary>For a field that someone else has changed too. <c>{0}</c> is their value, and <c>{1}</c> the field's name.</summary>
    public string Clash { get; init; } = "Someone else has changed {1} to “{0}”.";

    /// <summary>For a row, a list or an object that someone else has changed, emptied or removed. <c>{0}</c> is the field's name.</summary>
    public string ClashWithoutValue { get; init; } = "Someone else has changed or removed what you edited in {0}.";

    /// <summary>The button that ends a clash with the user's own value.</summary>
    public string KeepMine { get; init; } = "Keep mine";

    /// <summary>The button that ends a clash with the other value.</summary>
    public string UseTheirs { get; init; } = "Use theirs";

    internal static string Fill(string message, params string[] values) =>
        Regex.Replace(message, @"\{([0-9])\}", place => values.ElementAtOrDefault(place.Groups[1].Value[0] - '0') ?? place.Value);

    internal string Describe(TextFault fault, CultureInfo culture) => fault switch
    {
        TextFault.NotANumber => Fill(NotANumber, NumberText.Write(1234.5m, culture)),
        TextFault.NotAWholeNumber => Fill(NotAWholeNumber, "1234"),
        TextFault.NumberDoesNotFit => Fill(NumberDoesNotFit, ""),
        TextFault.NotADate => Fill(NotADate, DateText.Write(new(2030, 12, 31), culture)),
        TextFault.NotATime => Fill(NotATime, TimeText.Write(new TimeOnly(14, 30), culture)),
        TextFault.NotADuration => Fill(NotADuration, "1:30"),
        TextFault.NotADateAndTime => Fill(NotADateAndTime, TimeText.Write(new DateTime(2030, 12, 31, 14, 30, 0), culture)),
        TextFault.SkippedTime => SkippedTime,
        TextFault.DoubledTime => DoubledTime,
        TextFault.NotAnAddress => Fill(NotAnAddress, "https://example.org"),
        TextFault.NotReadable => NotReadable,
        _ => Fill(Missing, ""),
    };
}
