using ActorReactive;
using Showcase.Sheet.Formulas;

namespace Showcase.Sheet;

/// <summary>A derived value for each cell. The graph finds what depends on what, so an edit recomputes nothing else.</summary>
internal sealed class Calculator
{
    private readonly Dictionary<CellAddress, DerivedValue<CellValue>> _values;

    /// <param name="sourceOf">Reads, reactively, what was typed into a cell.</param>
    /// <param name="limits">How much a cell may hold.</param>
    public Calculator(Func<CellAddress, string> sourceOf, FormulaLimits? limits = null) =>
        _values = CellAddress.Range(new(0, 0), new(CellAddress.Columns - 1, CellAddress.Rows - 1)).ToDictionary(
            cell => cell,
            cell => new DerivedValue<CellValue>(() => FormulaParser.Parse(sourceOf(cell), limits).Evaluate(ValueOf), name: $"{cell}"));

    public CellValue ValueOf(CellAddress cell)
    {
        try
        {
            return _values[cell].Get();
        }
        catch (ReactiveException error) when (error.InnerException is InvalidOperationException)
        {
            // Formulas return their errors, so this is the graph refusing the read that would close a cycle.
            return ErrorValue.Cycle;
        }
    }
}
