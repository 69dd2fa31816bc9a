using ActorReactive;
using Showcase.Sheet.Formulas;

namespace Showcase.Sheet;

/// <summary>One tab's place on the sheet, and what it has typed there.</summary>
[Resumable]
internal sealed class CellEditor(Workbook workbook)
{
    private readonly ReactiveVariable<CellAddress> _selected = new(default(CellAddress));
    private readonly ReactiveVariable<string?> _draft = new(null);
    private readonly ReactiveVariable<string?> _problem = new(null);

    // Shown while it is on its way to disk, so that the field does not flash the old text.
    [NotResumable]
    private readonly ReactiveVariable<(CellAddress Cell, string Text)?> _saving = new(null);

    private bool _isOpened;

    public CellAddress Selected => _selected.Get();

    public string Text => _draft.Get() ?? (_saving.Get() is var (cell, text) && cell == Selected ? text : workbook.SourceOf(Selected));

    /// <summary>Why the last entry was refused, or why the selected cell shows an error.</summary>
    public string? Problem => _problem.Get() ?? (workbook.ValueOf(Selected) as ErrorValue)?.Reason;

    /// <summary>Whether the left and right arrows move the caret instead of the selection.</summary>
    public bool IsEditing => _isOpened || _draft.Get() is not null;

    public void Open() => _isOpened = true;

    public void Type(string text) => _draft.Set(text);

    public void Cancel()
    {
        _isOpened = false;
        _draft.Set(null);
        _problem.Set(null);
    }

    /// <summary>Saves what was typed, if anything, and selects <paramref name="next"/> without waiting for the disk.</summary>
    public async Task CommitAsync(CellAddress next)
    {
        var (cell, text) = (Selected, _draft.Get());
        if (text?.Length > workbook.Limits.MaxLength)
        {
            _problem.Set(workbook.Limits.TooLong.Reason);
            return;
        }

        Cancel();
        _selected.Set(next);
        if (text is not null)
        {
            await SaveAsync(cell, text);
        }
    }

    private async Task SaveAsync(CellAddress cell, string text)
    {
        _saving.Set((cell, text));
        try
        {
            await workbook.SetAsync(cell, text);
        }
        catch (SharedStateException)
        {
            _problem.Set($"The database did not confirm the write to {cell}. You typed: {text}");
        }

        _saving.Update(saving => saving == (cell, text) ? null : saving);
    }
}
