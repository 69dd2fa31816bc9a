using System.Globalization;

namespace ActorReactive.Features.Forms;

/// <summary>What was typed into a field, in which culture, and why it gave no value, if so.</summary>
internal sealed record Draft(string Text, string Culture, TextFault Fault);

/// <summary>All that a form remembers: the model, the text as typed, and which errors are due to be shown.</summary>
[Resumable]
internal sealed class FormState<TModel>(TModel initial)
    where TModel : class
{
    // Compared by reference: an entity's Equals often looks at its id alone.
    private readonly ReactiveVariable<TModel> _model = new(initial) { Equality = false };
    private readonly ReactiveDictionary<string, Draft> _drafts = new();
    private readonly ReactiveSet<string> _finished = new();
    private readonly ReactiveList<FormError> _added = new();
    private readonly ReactiveVariable<bool> _wasSubmitted = new(false);

    public FormMessages Messages { get; set; } = FormMessages.English;

    public TModel Model => _model.Get();

    public bool IsEdited => _drafts.Count + _finished.Count > 0;

    public IEnumerable<FormError> AddedErrors => _added;

    /// <summary>Every error, shown or not.</summary>
    public List<FormError> Errors() => new ModelValidation(Tab.Current?.Services).Check(
        Model, [.. _drafts.Where(draft => draft.Value.Fault != TextFault.None).Select(draft => new FormError(draft.Key, Describe(draft.Value.Fault))), .. _added]);

    /// <summary>A field's errors show once the user has finished with it or has tried to submit, not while the first keys are typed.</summary>
    public bool IsShown(string field) => _wasSubmitted.Get() || _finished.Contains(field) || _added.Any(error => error.Field == field);

    public string? ShownError(string field) => IsShown(field) ? ErrorsOfThisRender().Find(error => error.Field == field)?.Message : null;

    /// <summary>Validates once for a render, however many controls ask.</summary>
    public List<FormError> ErrorsOfThisRender() => !Live.IsRendering ? Errors() : ReactiveScope.Freeze(this, Errors);

    /// <summary>The text as it was typed, unless the culture has changed since and would give it another meaning.</summary>
    public string TextOf(FieldPath field, CultureInfo culture, Func<object, string> write) =>
        _drafts.TryGetValue(field.Name, out var draft) && (draft.Fault != TextFault.None || draft.Culture == culture.Name) ? draft.Text
        : field.Read(Model) is { } value ? write(value)
        : "";

    public void Type(FieldPath field, string text, CultureInfo culture)
    {
        var property = field.Property;
        var isText = property.Format is TextFormat.Plain;
        object? value = isText && !property.AllowsNull ? "" : null;
        var fault = (isText ? text.Length > 0 : !string.IsNullOrWhiteSpace(text)) ? property.Format!.Read(text, culture, out value)
            : isText || property.AllowsNull ? TextFault.None
            : TextFault.Missing;
        Write(field, value);
        _drafts[field.Name] = new(text, culture.Name, fault);
    }

    public void Choose(FieldPath field, object? value)
    {
        Write(field, value);
        _drafts.Remove(field.Name);
        Finish(field.Name);
    }

    public void Finish(string field) => _finished.Add(field);

    public void AddError(FormError error)
    {
        _added.Remove(error);
        _added.Add(error);
    }

    /// <param name="shown">The names of the controls in the form.</param>
    public void BeginSubmit(IEnumerable<string> shown)
    {
        // A date that cannot be null shows its default as an empty box, which must not pass for 1 January of the year 1.
        foreach (var name in shown.Where(name => !_drafts.ContainsKey(name)))
        {
            if (FieldPath.Find(typeof(TModel), name) is { Property: { Format: TextFormat.Date, AllowsNull: false } } field && TextFormat.Date.DayOf(field.Read(Model)) is null)
            {
                _drafts[name] = new("", CultureInfo.CurrentCulture.Name, TextFault.Missing);
            }
        }

        _added.Clear();
        _wasSubmitted.Set(true);
    }

    public void Change(TModel model)
    {
        var before = Model;
        bool Differs(string name) => FieldPath.Find(typeof(TModel), name) is { } field && !Equals(field.Read(before), field.Read(model));
        foreach (var name in _drafts.Keys.Where(Differs).ToList())
        {
            _drafts.Remove(name);
        }

        _added.ReplaceAll(_added.Where(error => !Differs(error.Field)).ToList());
        _model.Set(model);
    }

    public void Reset(TModel model)
    {
        _model.Set(model);
        _drafts.Clear();
        _finished.Clear();
        _added.Clear();
        _wasSubmitted.Set(false);
    }

    private void Write(FieldPath field, object? value)
    {
        _model.Set((TModel)field.With(Model, value));
        _added.RemoveAll(error => error.Field == field.Name);
    }

    private string Describe(TextFault fault)
    {
        var culture = CultureInfo.CurrentCulture;
        var (message, example) = fault switch
        {
            TextFault.NotANumber => (Messages.NotANumber, NumberText.Write(1234.5m, culture)),
            TextFault.NotAWholeNumber => (Messages.NotAWholeNumber, "1234"),
            TextFault.NotADate => (Messages.NotADate, DateText.Write(new(2030, 12, 31), culture)),
            TextFault.NumberDoesNotFit => (Messages.NumberDoesNotFit, ""),
            _ => (Messages.Missing, ""),
        };
        return message.Replace("{0}", example, StringComparison.Ordinal);
    }
}
