namespace Showcase.Sheet.Formulas;

/// <summary>How many characters a cell may hold, and how deep its brackets may nest.</summary>
internal sealed record FormulaLimits(int MaxLength, int MaxNesting)
{
    public static readonly FormulaLimits Default = new(1000, 32);

    /// <summary>The most that a setting may ask for. Reading and evaluating take stack for each level of brackets, and a derived value is sure of only 128 KB.</summary>
    public static readonly FormulaLimits Ceiling = new(100_000, 50);

    public ErrorValue TooLong => new("#LIMIT!", $"A cell holds at most {MaxLength} characters.");
}
