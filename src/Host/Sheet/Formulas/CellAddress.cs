using System.Globalization;

namespace Showcase.Sheet.Formulas;

/// <summary>A place on the sheet, counted from zero.</summary>
internal readonly record struct CellAddress(int Column, int Row)
{
    public const int Columns = 26;
    public const int Rows = 100;

    // One string for each cell, which every tab's tree shares.
    private static readonly string[] Names = [.. Range(new(0, 0), new(Columns - 1, Rows - 1)).Select(cell => $"{(char)('A' + cell.Column)}{cell.Row + 1}")];

    /// <summary>Reads a name from A1 to Z100, in either case.</summary>
    public static CellAddress? Parse(string name) =>
        name is [var letter, ..] && char.IsAsciiLetter(letter)
        && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var row) && row is >= 1 and <= Rows
            ? new(char.ToUpperInvariant(letter) - 'A', row - 1)
            : null;

    /// <summary>The cells of the rectangle between two corners, row by row.</summary>
    public static IEnumerable<CellAddress> Range(CellAddress one, CellAddress other) =>
        from row in Enumerable.Range(Math.Min(one.Row, other.Row), Math.Abs(one.Row - other.Row) + 1)
        from column in Enumerable.Range(Math.Min(one.Column, other.Column), Math.Abs(one.Column - other.Column) + 1)
        select new CellAddress(column, row);

    /// <summary>Stops at the sheet's edges.</summary>
    public CellAddress Move(int columns, int rows) => new(Math.Clamp(Column + columns, 0, Columns - 1), Math.Clamp(Row + rows, 0, Rows - 1));

    public override string ToString() => Names[(Row * Columns) + Column];
}
