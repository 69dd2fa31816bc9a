using ActorReactive;
using Showcase.Sheet.Formulas;

namespace Showcase.Sheet;

/// <summary>The one sheet that everyone edits. Each key of the dictionary is a variable of its own, and all tabs share the values.</summary>
internal sealed class Workbook
{
    private readonly SharedDictionary<string, string> _sources;
    private readonly Calculator _calculator;

    public Workbook(SharedState state, FormulaLimits limits)
    {
        _sources = state.Dictionary<string, string>("sheet");
        _calculator = new(SourceOf, limits);
        Limits = limits;
    }

    public FormulaLimits Limits { get; }

    public string SourceOf(CellAddress cell) => _sources.GetValueOrDefault(cell.ToString(), "");

    public CellValue ValueOf(CellAddress cell) => _calculator.ValueOf(cell);

    public Task SetAsync(CellAddress cell, string source) => source == "" ? _sources.RemoveAsync(cell.ToString()) : _sources.SetAsync(cell.ToString(), source);
}
