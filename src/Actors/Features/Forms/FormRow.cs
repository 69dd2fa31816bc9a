using ActorReactive.Features.Forms.Models;

namespace ActorReactive;

/// <summary>
/// One row of a collection in a <see cref="ReactiveForm{TModel}"/>, as of one render. Its methods find the row wherever it has
/// moved since, and do nothing once it is gone, so a double click removes one row. Call them from a handler.
/// </summary>
public sealed class FormRow<TRow>
{
    private readonly string _key;
    private readonly Action<Action<List<(object? Item, string? Key)>>> _change;

    internal FormRow(KeyedRows rows, int index, Action<Action<List<(object? Item, string? Key)>>> change) =>
        (_key, _change, Index, Value, IsLast) = (rows.Keys[index], change, index, (TRow)rows.Items[index]!, index == rows.Items.Length - 1);

    /// <summary>Its place, for naming its fields: <c>order => order.Lines[row.Index].Quantity</c>.</summary>
    public int Index { get; }

    /// <summary>The row with its edits so far.</summary>
    public TRow Value { get; }

    /// <summary>Whether no row comes before it.</summary>
    public bool IsFirst => Index == 0;

    /// <summary>Whether no row comes after it.</summary>
    public bool IsLast { get; }

    /// <summary>Takes the row out, with its typed text and messages.</summary>
    public void Remove() => _change(rows => rows.RemoveAll(row => row.Key == _key));

    /// <summary>Swaps it with the row before.</summary>
    public void MoveUp() => Move(place => place - 1);

    /// <summary>Swaps it with the row after.</summary>
    public void MoveDown() => Move(place => place + 1);

    /// <summary>Moves it to a place, or to the nearer end if there is no such place.</summary>
    public void MoveTo(int index) => Move(_ => index);

    private void Move(Func<int, int> to) => _change(rows =>
    {
        if (rows.FindIndex(row => row.Key == _key) is >= 0 and var place)
        {
            var row = rows[place];
            rows.RemoveAt(place);
            rows.Insert(Math.Clamp(to(place), 0, rows.Count), row);
        }
    });
}
