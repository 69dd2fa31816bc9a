using System.Linq.Expressions;
using ActorReactive.Controls.Grid;
using ActorReactive.Dom;

namespace ActorReactive;

/// <summary>A column of a <see cref="DataGrid{T, TKey}"/>. Keep the columns in a field: new ones render every row again. Immutable.</summary>
public class GridColumn<T>
{
    /// <summary>A column that shows a value of the row. To sort or filter by it, a database must be able to compute it.</summary>
    public GridColumn(Expression<Func<T, object?>> value)
        : this(new RowValue<T>(value ?? throw new ArgumentNullException(nameof(value))))
    {
    }

    /// <summary>A column with no value of its own, such as one of buttons. It is not sorted, filtered or exported.</summary>
    public GridColumn(string title, Func<T, DomContent?> cell) => (Title, Cell) = (title ?? throw new ArgumentNullException(nameof(title)), cell ?? throw new ArgumentNullException(nameof(cell)));

    private protected GridColumn(RowValue<T> value) => Value = value;

    /// <summary>The heading; by default the property's <c>[Display]</c> name, or its own in words.</summary>
    public string Title { get => field ?? Value?.Title ?? throw new InvalidOperationException($"Give the column {Value} a Title."); init; }

    /// <summary>What stands for it in the address and in a <see cref="RowRequest"/>; by default the property's name, or else the title, in lower case.</summary>
    public string Name { get => field ?? Value?.Name ?? Title.ToLowerInvariant(); init; }

    /// <summary>Builds a cell's content, in place of the value's text. It may read reactive state.</summary>
    public Func<T, DomContent?>? Cell { get; init; }

    /// <summary>A format string for the value, such as <c>N2</c> or <c>d</c>. It is applied in the tab's culture.</summary>
    public string? Format { get; init; }

    /// <summary>The text for a value that is not null, in cells, filters, editors and the export.</summary>
    public Func<object, string>? Text { get; init; }

    /// <summary>Whether its heading sorts by it. True by default.</summary>
    public bool IsSortable { get => field && Value is not null; init; } = true;

    /// <summary>Whether the search box looks in it. The value must be a string or a whole number.</summary>
    public bool IsSearched { get; init; }

    /// <summary>Whether it has a filter: a choice for an enum, a flag or <see cref="Choices"/>, a range for a number or a date, and text for a string.</summary>
    public bool IsFiltered { get; init; }

    /// <summary>The values that its filter and its editor offer.</summary>
    public IReadOnlyList<object>? Choices { get; init; }

    /// <summary>Whether the export has it. True by default.</summary>
    public bool IsExported { get => field && Value is not null; init; } = true;

    /// <summary>Whether it is hidden when the grid is narrow, as on a phone.</summary>
    public bool IsMinor { get; init; }

    /// <summary>Whether a <see cref="DateTime"/> in it is UTC, and so is shown, filtered and exported in the tab's time zone. A <see cref="DateTimeOffset"/> always is.</summary>
    public bool IsUtc { get; init; }

    /// <summary>CSS classes for its heading and its cells.</summary>
    public string? Class { get; init; }

    internal RowValue<T>? Value { get; }

    internal virtual bool IsEditable => false;

    internal virtual CellEdit<T> Edit(T row, string id, Wording wording) => throw new NotSupportedException($"The column {Title} cannot be edited.");
}

/// <summary>A column whose cells can be edited in place, with the parsing of a form and the validation attributes of the property. Immutable.</summary>
public sealed class EditableColumn<T, TValue> : GridColumn<T>
{
    /// <summary>Makes the column.</summary>
    /// <param name="value">What it shows.</param>
    /// <param name="save">Stores a row's new value. To refuse it, throw a <c>ValidationException</c>, whose message the user sees.</param>
    public EditableColumn(Expression<Func<T, TValue>> value, Func<T, TValue, Task> save)
        : base(new RowValue<T>(value ?? throw new ArgumentNullException(nameof(value)))) => Save = save ?? throw new ArgumentNullException(nameof(save));

    /// <inheritdoc cref="EditableColumn(Expression{Func{T, TValue}}, Func{T, TValue, Task})"/>
    public EditableColumn(Expression<Func<T, TValue>> value, Action<T, TValue> save)
        : this(value, (row, changed) =>
        {
            save(row, changed);
            return Task.CompletedTask;
        }) => ArgumentNullException.ThrowIfNull(save);

    internal Func<T, TValue, Task> Save { get; }

    internal override bool IsEditable => true;

    internal override CellEdit<T> Edit(T row, string id, Wording wording) => new CellEdit<T, TValue>(this, row, id, wording);
}
