using System.Linq.Expressions;
using ActorReactive.Dom;
using ActorReactive.Features.Forms;
using ActorReactive.Features.Forms.Models;

namespace ActorReactive;

/// <summary>
/// Binds controls to the properties of a model, and validates it with DataAnnotations. Keep it in a field of a page
/// or component, where a resumable page saves it. Reactive; use it from that page's renders and handlers.
/// </summary>
/// <typeparam name="TModel">A class or record whose bound properties have <c>set</c> or <c>init</c>. An edit makes a copy, and never changes an instance.</typeparam>
[Resumable]
public sealed class ReactiveForm<TModel>
    where TModel : class
{
    private readonly FormState<TModel> _state;
    private readonly FormControls<TModel> _controls;
    private readonly string _id;
    private Action? _onSaved;

    /// <param name="model">What the form shows at first.</param>
    /// <param name="id">The form's element id, and the start of its controls' ids. By default, the model's type name in lower case.</param>
    public ReactiveForm(TModel model, string? id = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        _id = id ?? typeof(TModel).Name.ToLowerInvariant();
        _state = new(model);
        _controls = new(_state, _id);
    }

    /// <summary>What the form says itself, such as about text that it cannot read.</summary>
    public FormMessages Messages { get => _state.Messages; init => _state.Messages = value ?? throw new ArgumentNullException(nameof(value)); }

    /// <summary>The model with every edit so far, valid or not. A field whose text cannot be read holds its type's default. Do not change it.</summary>
    public TModel Model => _state.Model;

    /// <summary>Whether every field can be read and every rule holds.</summary>
    public bool IsValid => _state.ErrorsOfThisRender().Count == 0;

    /// <summary>Whether the user has edited a field since the start or the last <see cref="Reset"/>.</summary>
    public bool IsEdited => _state.IsEdited;

    /// <summary>
    /// The <c>form</c> element. Submitting it runs <paramref name="submit"/> with a valid model, or else shows every
    /// message and focuses the first field that has one. Messages that belong to no control in it stand at its top.
    /// </summary>
    public DomElement Form(Func<TModel, Task> submit, params ReadOnlySpan<DomContent?> children)
    {
        ArgumentNullException.ThrowIfNull(submit);
        var content = Html.Fragment(children);
        (string Name, string Id)[] controls =
            [.. content.Descendants().Where(element => element.ElementId is not null && element.Find("name") is not null).Select(element => (element.Find("name")!, element.ElementId!))];
        return Html.Form(Summary(content, controls), content).Id(_id).Method("post").OnSubmit(() => SubmitAsync(submit, controls));
    }

    /// <inheritdoc cref="Form(Func{TModel, Task}, ReadOnlySpan{DomContent})"/>
    public DomElement Form(Action<TModel> submit, params ReadOnlySpan<DomContent?> children)
    {
        ArgumentNullException.ThrowIfNull(submit);
        return Form(
            model =>
            {
                submit(model);
                return Task.CompletedTask;
            },
            children);
    }

    /// <summary>A label, the usual control and a message: a select for an enum, else what <see cref="Input"/> gives.</summary>
    public DomElement Field<T>(Expression<Func<TModel, T>> field)
    {
        var path = _state.PathOf(field);
        return _controls.Field(path, path.Property.ValueType.IsEnum ? _controls.Select<T>(path, null, null) : _controls.Input(path));
    }

    /// <summary>Puts a label and a message around one of this form's controls.</summary>
    public DomElement Field(DomElement control)
    {
        ArgumentNullException.ThrowIfNull(control);
        return _controls.Field(
            FieldPath.Find(typeof(TModel), control.Attribute("name") ?? "") ?? throw new ArgumentException("Pass a control that this form made, with its name unchanged. Radios brings its own label and message.", nameof(control)),
            control);
    }

    /// <summary>A text box for a string, number, date, time, <see cref="Uri"/> or any <see cref="IParsable{TSelf}"/>, or a checkbox for a <see cref="bool"/>.</summary>
    public DomElement Input<T>(Expression<Func<TModel, T>> field) => _controls.Input(_state.PathOf(field));

    /// <summary>A text box of several lines.</summary>
    public DomElement Textarea(Expression<Func<TModel, string?>> field) => _controls.Typed(Html.Textarea(), _state.PathOf(field));

    /// <summary>The browser's own date control, which follows the browser's language rather than the tab's culture.</summary>
    public DomElement DatePicker<T>(Expression<Func<TModel, T>> field) => _controls.DatePicker(_state.PathOf(field));

    /// <summary>The browser's own control for a <see cref="TimeOnly"/>.</summary>
    public DomElement TimePicker<T>(Expression<Func<TModel, T>> field) => _controls.TimePicker(_state.PathOf(field));

    /// <summary>
    /// The browser's own control for an instant, shown in <see cref="Tab.TimeZone"/>: a <see cref="DateTimeOffset"/>, or a
    /// <see cref="DateTime"/> that is in UTC unless its kind is local.
    /// </summary>
    public DomElement DateTimePicker<T>(Expression<Func<TModel, T>> field) => _controls.DateTimePicker(_state.PathOf(field));

    /// <summary>Builds each row of a collection. Its element, typed text and messages stay with it when rows are added, moved or removed.</summary>
    /// <param name="rows">The collection.</param>
    /// <param name="row">Builds a new element, whose controls name fields as in <c>order => order.Lines[row.Index].Quantity</c>.</param>
    public DomFragment Rows<TRow>(Expression<Func<TModel, IEnumerable<TRow>?>> rows, Func<FormRow<TRow>, DomElement> row)
    {
        ArgumentNullException.ThrowIfNull(row);
        var list = ListOf(rows);
        var keyed = _state.RowsOf(list);
        return Html.Fragment(keyed.Keys.Select((key, index) => row(new(keyed, index, change => _state.ChangeRows(list, change))).Key($"{list.Name}[{key}]")));
    }

    /// <summary>Adds a row at the end of a collection.</summary>
    public void AddRow<TRow>(Expression<Func<TModel, IEnumerable<TRow>?>> rows, TRow row) => _state.ChangeRows(ListOf(rows), all => all.Add((row, null)));

    /// <summary>A list to choose one value from. It has an empty option if the field may be null or has no value yet.</summary>
    /// <param name="field">The property.</param>
    /// <param name="options">The values to offer. For an enum, all of its members by default.</param>
    /// <param name="label">An option's text. By default the value's own, or an enum member's display name.</param>
    public DomElement Select<T>(Expression<Func<TModel, T?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null) => _controls.Select(_state.PathOf(field), options, label);

    /// <summary>A list to choose one value from, for a nullable value type whose options are not nullable, as ids are.</summary>
    public DomElement Select<T>(Expression<Func<TModel, T?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null)
        where T : struct => _controls.Select(_state.PathOf(field), options?.Cast<T?>(), Lifted(label));

    /// <summary>A list to choose any number of values from, for an array, list or set. The parameters are those of <c>Select</c>.</summary>
    public DomElement MultiSelect<T>(Expression<Func<TModel, IEnumerable<T>?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null) =>
        _controls.MultiSelect(_state.PathOf(field), options, label);

    /// <summary>A group of radio buttons, with its legend and message. The parameters are those of <c>Select</c>.</summary>
    public DomElement Radios<T>(Expression<Func<TModel, T?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null) => _controls.Radios(_state.PathOf(field), options, label);

    /// <summary>A group of radio buttons, for a nullable value type whose options are not nullable.</summary>
    public DomElement Radios<T>(Expression<Func<TModel, T?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null)
        where T : struct => _controls.Radios(_state.PathOf(field), options?.Cast<T?>(), Lifted(label));

    /// <summary>A field's label, for markup of your own. Its text is the property's display name.</summary>
    public DomElement Label<T>(Expression<Func<TModel, T>> field) => _controls.Label(_state.PathOf(field));

    /// <summary>The element that shows a field's error, for markup of your own. It is empty while there is none to show.</summary>
    public DomElement Message<T>(Expression<Func<TModel, T>> field) => _controls.Message(_state.PathOf(field));

    /// <summary>Shows an error that only the server can find, such as a name that is taken, until the field is edited or the form is submitted again.</summary>
    public void AddError<T>(Expression<Func<TModel, T>> field, string message) => AddError(_state.PathOf(field).Name, message);

    /// <summary>Shows an error at the top of the form until it is submitted again.</summary>
    public void AddError(string message) => AddError("", message);

    /// <summary>
    /// Adds a rule that takes time, such as whether a name is taken. It runs like a handler when the user leaves the field and its
    /// other rules hold, and again before each submit. Call this once, from a constructor or <c>WillMount</c>.
    /// </summary>
    /// <param name="field">The property. One in a row, as in <c>order => order.Lines[0].Code</c>, stands for that of every row.</param>
    /// <param name="check">Gives a message, or null if the value is fine. Its token is cancelled when the answer is no longer wanted.</param>
    public void Check<T>(Expression<Func<TModel, T>> field, Func<T, CancellationToken, Task<string?>> check)
    {
        ArgumentNullException.ThrowIfNull(check);
        _state.Checks.Add(
            ReactiveScope.IsActive ? throw new InvalidOperationException("Check was called from a render, which would add the rule again each time. Call it from a constructor or WillMount.") : FieldPath.ShapeOf(field),
            (value, cancellation) => check(value is null ? default! : (T)value, cancellation));
    }

    /// <summary>
    /// Shows a saved record, and keeps up with it: fields that the user has not edited follow, edits stay, and a field that both
    /// have changed asks which to keep. A record with another id starts the form afresh. Call this from a constructor or <c>WillMount</c>.
    /// </summary>
    /// <param name="saved">A reactive function, such as a live query. While it gives null, the form has its own model.</param>
    public void Follow(Func<TModel?> saved)
    {
        ArgumentNullException.ThrowIfNull(saved);
        _state.Follow(saved);
    }

    /// <summary>
    /// Sets the fields that the user edited, and no others, on a freshly loaded entity, and adds, changes and removes its rows.
    /// Call it in the submit handler, and then save. If that handler ends with no error, the form starts again from the entity.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// Someone else has changed an edited field too. The entity is untouched. Let this end the handler: the form catches it, and asks the user which to keep.
    /// </exception>
    /// <exception cref="ArgumentException">The entity has another id than the form's model.</exception>
    public void ApplyTo(TModel entity)
    {
        ArgumentNullException.ThrowIfNull(entity);
        _onSaved = _state.ApplyTo(entity);
    }

    /// <summary>Changes the model from code. Fields whose value stays the same keep their text as typed.</summary>
    /// <param name="update">Gives a changed copy, as <c>with</c> does.</param>
    public void Update(Func<TModel, TModel> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        ReactiveScope.Batch(() => _state.Change(model => update(model) ?? throw new ArgumentException("The function gave null for the model.", nameof(update))));
    }

    /// <summary>Starts again with <paramref name="model"/>, dropping typed text and messages.</summary>
    public void Reset(TModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        ReactiveScope.Batch(() => _state.Reset(model));
    }

    private static Func<T?, string>? Lifted<T>(Func<T, string>? label)
        where T : struct => label is null ? null : value => label(value!.Value);

    private void AddError(string field, string message)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(message);
        ReactiveScope.Batch(() => _state.AddError(new(field, message)));
    }

    private FieldPath ListOf(LambdaExpression rows) =>
        _state.PathOf(rows) is { Property.RowType: not null } list ? list : throw new ArgumentException($"{rows} is not a collection of rows.", nameof(rows));

    private DomElement Summary(DomFragment content, (string Name, string Id)[] controls)
    {
        // A clash needs its buttons, so a control alone is no home for it.
        var homeless = _state.ErrorsOfThisRender().Where(error => _state.IsShown(error.Field) && content.ElementById(_controls.MessageId(error.Field)) is null)
            .Select(error => (error.Field, error.Message, Clash: _state.ClashAt(error.Field)))
            .Where(error => error.Clash is not null || !Array.Exists(controls, control => control.Name == error.Field))
            .DistinctBy(error => (error.Message, error.Clash?.Field));
        return Html.Div(homeless.Select(error => Html.P(error.Message, error.Clash is null ? null : _controls.Answers(error.Clash, $"{_id}-errors"))))
            .Id($"{_id}-errors").Class("form-errors").Role("alert").TabIndex(-1);
    }

    // The user may type on while the checks run, and only a model that they have seen may be submitted.
    private async Task<List<FormError>> ValidateAsync()
    {
        while (_state.PlainErrors().Count == 0)
        {
            var asked = _state.CheckedFields().Select(field => (field.Name, Value: _state.ValueOf(field))).ToList();
            var isAnswered = true;

            // One at a time, since they may share a database context.
            foreach (var (name, value) in asked)
            {
                isAnswered &= await _state.Checks.RunAsync(name, value).ConfigureAwait(true);
            }

            if (isAnswered && asked.Select(field => field.Name).SequenceEqual(_state.CheckedFields().Select(field => field.Name)) && asked.TrueForAll(field => _state.Holds(_state.Find(field.Name)!, field.Value)))
            {
                break;
            }
        }

        return _state.Errors();
    }

    private async Task<List<FormError>> SaveAsync(Func<TModel, Task> submit)
    {
        _onSaved = null;
        try
        {
            await submit(_state.Model).ConfigureAwait(true);
        }
        catch (ClashException)
        {
            return _state.Errors();
        }

        List<FormError> errors = [.. _state.AddedErrors];
        if (errors.Count == 0)
        {
            Interlocked.Exchange(ref _onSaved, null)?.Invoke();
        }

        return errors;
    }

    private async Task SubmitAsync(Func<TModel, Task> submit, (string Name, string Id)[] controls)
    {
        var tab = Tab.Current;
        _state.BeginSubmit(controls.Select(control => control.Name));
        var errors = await ValidateAsync().ConfigureAwait(true);
        errors = errors.Count == 0 ? await SaveAsync(submit).ConfigureAwait(true) : errors;
        if (errors.Count > 0)
        {
            tab?.Focus(Array.Find(controls, control => errors.Exists(error => error.Field == control.Name)).Id ?? $"{_id}-errors");
        }
    }
}
