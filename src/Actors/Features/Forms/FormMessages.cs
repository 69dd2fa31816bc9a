namespace ActorReactive;

/// <summary>What a form says about text that it cannot read. Replace these to translate them. Immutable.</summary>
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
}
