using System.ComponentModel.DataAnnotations;
using System.Reflection;
using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Grid;

/// <summary>A cell that is being edited. It outlives its row's elements, so that the text stays when the row changes or moves.</summary>
internal abstract class CellEdit<T>(GridColumn<T> column, T row, string id)
{
    public string ColumnName => column.Name;

    /// <summary>The row as it was last rendered.</summary>
    public T Row { get; protected set; } = row;

    public string InputId => $"{id}-value";

    public abstract bool IsEdited { get; }

    public abstract bool IsChoice { get; }

    /// <param name="current">The row as it is now.</param>
    /// <param name="end">Closes the editor, given whether it saved.</param>
    public abstract DomElement Render(T current, Action<bool> end);
}

internal sealed class CellEdit<T, TValue> : CellEdit<T>
{
    private readonly EditableColumn<T, TValue> _column;
    private readonly Wording _wording;
    private readonly ReactiveForm<Draft> _form;
    private readonly object? _original;

    public CellEdit(EditableColumn<T, TValue> column, T row, string id, Wording wording)
        : base(column, row, id)
    {
        (_column, _wording, _original) = (column, wording, column.Value!.Of(row));
        if (Wording.IsZoned(column))
        {
            throw new NotSupportedException($"The column {column.Title} is shown in the user's time zone, which a cell cannot edit. Edit it in a form.");
        }

        _form = new(new() { Value = _original is TValue value ? value : default! }, id) { Messages = wording.Texts.Form };
    }

    public override bool IsEdited => _form.IsEdited;

    public override bool IsChoice => _column.Choices is not null || _column.Value!.Type.IsEnum || _column.Value.Type == typeof(bool);

    public override DomElement Render(T current, Action<bool> end)
    {
        Row = current;
        var (seen, texts) = (_column.Value!.Of(current), _wording.Texts);
        var choices = _column.Choices?.Cast<TValue>() ?? (_column.Value.Type == typeof(bool) ? new object[] { true, false }.Cast<TValue>() : null);
        var control = IsChoice ? _form.Select(draft => draft.Value, choices, choice => _wording.Of(_column, choice)) : _form.Input(draft => draft.Value).AutoComplete("off");
        return _form.Form(
                draft => SaveAsync(draft.Value, seen, end),
                control.Class("ar-input").AriaLabel(_column.Title),
                Parts.IconButton("save", texts.Save).Type("submit"),
                Parts.IconButton("close", texts.Cancel).OnClick(() => end(false)),
                _form.Message(draft => draft.Value).Class("ar-error"),
                Span(Equals(seen, _original) ? null : texts.ChangedMeanwhile(_wording.Of(_column, seen))).Class("ar-clash").Role("status"))
            .Class("ar-editor").OnKeyDown(() => end(false), new() { Keys = "Escape", PreventDefault = true });
    }

    // The handler is that of the frame that the user saw, so a value that they did not see is never overwritten.
    private async Task SaveAsync(TValue value, object? seen, Action<bool> end)
    {
        var latest = _column.Value!.Of(Row);
        value = value is null && typeof(TValue) == typeof(string) && !AllowsNull() ? (TValue)(object)"" : value;
        if (Equals(value, latest) || (!IsEdited && Equals(value, _original)))
        {
            end(false);
        }
        else if (Equals(seen, latest))
        {
            try
            {
                var context = new ValidationContext(Row!) { MemberName = _column.Value.Member?.Name, DisplayName = _column.Title };
                Validator.ValidateValue(value, context, _column.Value.Member?.GetCustomAttributes<ValidationAttribute>() ?? []);
                await _column.Save(Row, value).ConfigureAwait(true);
                end(true);
            }
            catch (ValidationException refusal)
            {
                _form.AddError(draft => draft.Value, refusal.Message);
            }
        }
    }

    private bool AllowsNull() => _column.Value!.Member is PropertyInfo property && new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;

    private sealed record Draft
    {
        public required TValue Value { get; init; }
    }
}
