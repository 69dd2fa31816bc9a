using System.Globalization;

namespace Showcase.Sheet.Formulas;

/// <summary>What a cell shows. Values are records, so a result that is equal to the last one wakes nobody.</summary>
internal abstract record CellValue(string Display)
{
    public static readonly CellValue Empty = new TextValue("");

    // Adding zero turns -0 into 0.
    public static CellValue Of(double number) => double.IsFinite(number) ? new NumberValue(number + 0.0) : ErrorValue.NotFinite;
}

// Fifteen digits are as many as a double keeps of a decimal, so 0.1 + 0.2 shows as 0.3.
internal sealed record NumberValue(double Number) : CellValue(Number.ToString("G15", CultureInfo.InvariantCulture));

internal sealed record TextValue(string Text) : CellValue(Text);

internal sealed record ErrorValue(string Code, string Reason) : CellValue(Code)
{
    public static readonly ErrorValue Cycle = new("#CYCLE!", "The formula depends on a ring of cells that refer to each other.");
    public static readonly ErrorValue DivisionByZero = new("#DIV/0!", "A number is divided by zero.");
    public static readonly ErrorValue NotANumber = new("#VALUE!", "Arithmetic needs numbers, but a cell holds text.");
    public static readonly ErrorValue NotFinite = new("#NUM!", "The result is too large, or not a real number.");
}
