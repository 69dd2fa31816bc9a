using System.Collections.Concurrent;
using System.Globalization;
using System.Linq.Expressions;
using ActorReactive.Features.Forms.Models;
using ActorReactive.Features.Forms.Text;

namespace ActorReactive.Features.Forms;

/// <summary>What was typed into a field, in which culture, and why it gave no value, if so.</summary>
/// <param name="Text">As typed.</param>
/// <param name="Culture">The culture's name.</param>
/// <param name="Fault">Why it gave no value.</param>
/// <param name="Before">A date's last value, in round-trip form, so that its time of day outlasts half-typed text.</param>
internal sealed record Draft(string Text, string Culture, TextFault Fault, string? Before = null);

/// <summary>What a form remembers beside its model: the text as typed, and which errors are due to be shown.</summary>
[Resumable]
internal sealed class FormState<TModel>(TModel initial) : EditedModel<TModel>(initial)
    where TModel : class
{
    private readonly ReactiveDictionary<string, Draft> _drafts = new();
    private readonly ReactiveSet<string> _finished = new();
    private readonly ReactiveList<FormError> _added = new();
    private readonly ReactiveVariable<bool> _wasSubmitted = new(false);
    private readonly ConcurrentDictionary<string, bool> _boundLists = new(concurrencyLevel: 1, capacity: 0);

    public FormMessages Messages { get; set; } = FormMessages.English;

    public FormChecks Checks { get; } = new();

    public bool IsEdited => _drafts.Count + _finished.Count > 0 && !HasMovedOn;

    public IEnumerable<FormError> AddedErrors => HasMovedOn ? [] : _added.Where(error => error.Field == "" || Find(error.Field) is not null);

    public FieldPath PathOf(LambdaExpression field) => FieldPath.Of(field, RowsOf);

    /// <summary>Null if there is no such field, or its row has gone.</summary>
    public FieldPath? Find(string name) => FieldPath.Find(typeof(TModel), name) is { } field && field.IsIn(Model, Keys) ? field : null;

    public object? ValueOf(FieldPath field) => field.Read(Model, Keys);

    public bool Holds(FieldPath field, object? value) => ModelComparison.IsUnedited(field.Property, ValueOf(field), value);

    /// <summary>From now on the collection's rows are validated too.</summary>
    public KeyedRows RowsOf(FieldPath list)
    {
        _boundLists.TryAdd(FieldPath.ShapeOf(list.Name), true);
        return list.RowsIn(Model, Keys);
    }

    /// <summary>Every error, shown or not, but for what the async checks say.</summary>
    public List<FormError> PlainErrors() => new ModelValidation(Tab.Current?.Services, Keys, list => _boundLists.ContainsKey(FieldPath.ShapeOf(list))).Check(
        Model,
        [
            .. Clashes.Select(clash => new FormError(clash.Field, Describe(clash))),
            .. _drafts.Where(draft => draft.Value.Fault != TextFault.None && !HasMovedOn && Find(draft.Key) is not null)
                .Select(draft => new FormError(draft.Key, Messages.Describe(draft.Value.Fault, CultureInfo.CurrentCulture))),
            .. AddedErrors,
        ]);

    /// <summary>Every error, shown or not.</summary>
    public List<FormError> Errors() => [.. PlainErrors(), .. Checks.Errors((name, value) => Find(name) is { } field && Holds(field, value))];

    /// <summary>A field's errors show once the user has finished with it or has tried to submit, not while the first keys are typed.</summary>
    public bool IsShown(string field) =>
        (!HasMovedOn && (_wasSubmitted.Get() || _finished.Contains(field) || _added.Any(error => error.Field == field))) || ClashAt(field) is not null;

    public Clash? ClashAt(string field) => Clashes.FirstOrDefault(clash => clash.Field == field);

    public string? ShownError(string field) => IsShown(field) ? ErrorsOfThisRender().Find(error => error.Field == field)?.Message : null;

    /// <summary>Validates once for a render, however many controls ask.</summary>
    public List<FormError> ErrorsOfThisRender() => Live.IsRendering ? ReactiveScope.Freeze((this, _boundLists.Count), Errors) : Errors();

    public Draft? DraftOf(FieldPath field) => _drafts.TryGetValue(field.Name, out var draft) && !HasMovedOn ? draft : null;

    /// <summary>The text as it was typed, unless it no longer stands for the value: the culture may have changed, or someone else the field.</summary>
    public string TextOf(FieldPath field, TextFormat format, CultureInfo culture) =>
        DraftOf(field) is { } draft && (draft.Fault != TextFault.None || (Parse(field, format, draft.Text, culture, out var typed) == TextFault.None && Holds(field, typed))) ? draft.Text
        : ValueOf(field) is { } value ? format.Write(value, culture)
        : "";

    /// <summary>The last date or time that the field held, if it is of such a type.</summary>
    public object? DateBefore(FieldPath field) =>
        !DateFormat.Fits(field.Property.ValueType) ? null
        : ValueOf(field) is var value && DateFormat.DayOf(value) is not null ? value
        : DraftOf(field)?.Before is not { } text ? null
        : field.Property.ValueType == typeof(DateTime) ? (object)DateTime.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind)
        : DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

    public void Type(FieldPath field, TextFormat format, string text, CultureInfo culture)
    {
        var before = (DateBefore(field) as IFormattable)?.ToString("O", CultureInfo.InvariantCulture);
        var fault = Parse(field, format, text, culture, out var value);
        if (Write(field, value))
        {
            _drafts[field.Name] = new(text, culture.Name, fault, before);
        }
    }

    public Task ChooseAsync(FieldPath field, object? value)
    {
        Write(field, value);
        _drafts.Remove(field.Name);
        return FinishAsync(field);
    }

    public Task FinishAsync(FieldPath field)
    {
        _finished.Add(field.Name);
        return Checks.Covers(field.Name) && field.IsIn(Model, Keys) && !PlainErrors().Exists(error => error.Field == field.Name) ? Checks.RunAsync(field.Name, ValueOf(field)) : Task.CompletedTask;
    }

    /// <summary>Adds, moves or removes rows. It does nothing if the collection itself is in a row that has gone.</summary>
    public void ChangeRows(FieldPath list, Action<List<(object? Item, string? Key)>> change) => ReactiveScope.Batch(() =>
    {
        BeginEdit();
        var before = RowsOf(list);
        List<(object? Item, string? Key)> rows = [.. before.Items.Zip(before.Keys)];
        change(rows);
        if (!rows.Select(row => row.Key).SequenceEqual(before.Keys) && Write(list, ModelRows.Build(list.Property, rows.Select(row => row.Item))))
        {
            Keys.Renumber(list.Name, before, rows);
            _finished.Add(list.Name);
            foreach (var name in _drafts.Keys.Concat(_finished).Where(name => Find(name) is null).ToList())
            {
                _drafts.Remove(name);
                _finished.Remove(name);
            }
        }
    });

    public void Resolve(Clash clash, bool keepsMine)
    {
        Decide(clash, keepsMine);
        if (!keepsMine && ClashAt(clash.Field) is null)
        {
            _drafts.Remove(clash.Field);
        }
    }

    public void AddError(FormError error)
    {
        _added.Remove(error);
        _added.Add(error);
    }

    /// <param name="shown">The names of the controls in the form.</param>
    public void BeginSubmit(IEnumerable<string> shown)
    {
        if (HasMovedOn)
        {
            BeginEdit();
        }

        // A date that cannot be null shows its default as an empty box, which must not pass for 1 January of the year 1.
        foreach (var name in shown.Where(name => !_drafts.ContainsKey(name)))
        {
            if (Find(name) is { Property.AllowsNull: false } field && DateFormat.Fits(field.Property.ValueType) && DateFormat.DayOf(ValueOf(field)) is null)
            {
                _drafts[name] = new("", CultureInfo.CurrentCulture.Name, TextFault.Missing);
            }
        }

        _added.Clear();
        _wasSubmitted.Set(true);
    }

    /// <summary>The fields that async checks apply to, in every row.</summary>
    public IEnumerable<FieldPath> CheckedFields() => Checks.Shapes.Distinct().SelectMany(InEveryRow);

    public void Change(Func<TModel, TModel> update)
    {
        var before = BeginEdit();
        var model = update(before);
        bool Differs(string name) => FieldPath.Find(typeof(TModel), name) is { } field && !Equals(field.Read(before, Keys), field.Read(model, Keys));
        foreach (var name in _drafts.Keys.Where(Differs).ToList())
        {
            _drafts.Remove(name);
        }

        _added.ReplaceAll(_added.Where(error => !Differs(error.Field)).ToList());
        Edit(model);
    }

    public override void Reset(TModel model)
    {
        base.Reset(model);
        _drafts.Clear();
        _finished.Clear();
        _added.Clear();
        _wasSubmitted.Set(false);
        Checks.Clear();
    }

    private IEnumerable<FieldPath> InEveryRow(string shape) => shape.Split("[]", 2) is [var list, var rest]
        ? RowsOf(Find(list)!).Keys.SelectMany(key => InEveryRow($"{list}[{key}]{rest}"))
        : [Find(shape)!];

    private TextFault Parse(FieldPath field, TextFormat format, string text, CultureInfo culture, out object? value)
    {
        var isText = format is TextFormat.Plain;
        value = isText && !field.Property.AllowsNull ? "" : null;
        return (isText ? text.Length > 0 : !string.IsNullOrWhiteSpace(text)) ? format.Read(text, culture, DateBefore(field), out value)
            : isText || field.Property.AllowsNull ? TextFault.None
            : TextFault.Missing;
    }

    // False for an edit that arrives after its row has gone.
    private bool Write(FieldPath field, object? value)
    {
        var model = BeginEdit();
        if (!field.IsIn(model, Keys))
        {
            return false;
        }

        Edit((TModel)field.With(model, Keys, value));
        _added.RemoveAll(error => error.Field == field.Name);
        return true;
    }

    private string Describe(Clash clash) =>
        clash is { Property: { IsComposite: false, RowType: null } property, Theirs: { } theirs and not "" }
            ? FormMessages.Fill(Messages.Clash, UserFormats.Typed(property)?.Write(theirs, CultureInfo.CurrentCulture) ?? Choices.LabelOf(theirs), property.Label)
            : FormMessages.Fill(Messages.ClashWithoutValue, clash.Property.Label);
}
