using System.Linq.Expressions;
using ActorReactive.Dom;
using ActorReactive.Features.Forms;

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

    /// <param name="model">What the form shows at first.</param>
    /// <param name="id">The form's element id, and the start of its controls' ids. By default, the model's type name in lower case.</param>
    public ReactiveForm(TModel model, string? id = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        _id = id ?? typeof(TModel).Name.ToLowerInvariant();
        _state = new(model);
        _controls = new(_state, _id);
    }

    /// <summary>What the form says about text that it cannot read.</summary>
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
        var homeless = _state.ErrorsOfThisRender().Where(error => !Array.Exists(controls, control => control.Name == error.Field) && _state.IsShown(error.Field));
        var summary = Html.Div(homeless.Select(error => error.Message).Distinct().Select(message => Html.P(message))).Id($"{_id}-errors").Class("form-errors").Role("alert").TabIndex(-1);
        return Html.Form(summary, content).Id(_id).Method("post").OnSubmit(() => SubmitAsync(submit, controls));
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
        var path = FieldPath.Of(field);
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

    /// <summary>A text box for a string, a number or a date, or a checkbox for a <see cref="bool"/>.</summary>
    public DomElement Input<T>(Expression<Func<TModel, T>> field) => _controls.Input(FieldPath.Of(field));

    /// <summary>A text box of several lines.</summary>
    public DomElement Textarea(Expression<Func<TModel, string?>> field) => _controls.Typed(Html.Textarea(), FieldPath.Of(field));

    /// <summary>The browser's own date control, which follows the browser's language rather than the tab's culture.</summary>
    public DomElement DatePicker<T>(Expression<Func<TModel, T>> field) => _controls.DatePicker(FieldPath.Of(field));

    /// <summary>A list to choose one value from. It has an empty option if the field may be null or has no value yet.</summary>
    /// <param name="field">The property.</param>
    /// <param name="options">The values to offer. For an enum, all of its members by default.</param>
    /// <param name="label">An option's text. By default the value's own, or an enum member's display name.</param>
    public DomElement Select<T>(Expression<Func<TModel, T?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null) => _controls.Select(FieldPath.Of(field), options, label);

    /// <summary>A list to choose one value from, for a nullable value type whose options are not nullable, as ids are.</summary>
    public DomElement Select<T>(Expression<Func<TModel, T?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null)
        where T : struct => _controls.Select(FieldPath.Of(field), options?.Cast<T?>(), Lifted(label));

    /// <summary>A list to choose any number of values from, for an array, list or set. The parameters are those of <c>Select</c>.</summary>
    public DomElement MultiSelect<T>(Expression<Func<TModel, IEnumerable<T>?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null) =>
        _controls.MultiSelect(FieldPath.Of(field), options, label);

    /// <summary>A group of radio buttons, with its legend and message. The parameters are those of <c>Select</c>.</summary>
    public DomElement Radios<T>(Expression<Func<TModel, T?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null) => _controls.Radios(FieldPath.Of(field), options, label);

    /// <summary>A group of radio buttons, for a nullable value type whose options are not nullable.</summary>
    public DomElement Radios<T>(Expression<Func<TModel, T?>> field, IEnumerable<T>? options = null, Func<T, string>? label = null)
        where T : struct => _controls.Radios(FieldPath.Of(field), options?.Cast<T?>(), Lifted(label));

    /// <summary>A field's label, for markup of your own. Its text is the property's display name.</summary>
    public DomElement Label<T>(Expression<Func<TModel, T>> field) => _controls.Label(FieldPath.Of(field));

    /// <summary>The element that shows a field's error, for markup of your own. It is empty while there is none to show.</summary>
    public DomElement Message<T>(Expression<Func<TModel, T>> field) => _controls.Message(FieldPath.Of(field));

    /// <summary>Shows an error that only the server can find, such as a name that is taken, until the field is edited or the form is submitted again.</summary>
    public void AddError<T>(Expression<Func<TModel, T>> field, string message) => AddError(FieldPath.Of(field).Name, message);

    /// <summary>Shows an error at the top of the form until it is submitted again.</summary>
    public void AddError(string message) => AddError("", message);

    /// <summary>Changes the model from code. Fields whose value stays the same keep their text as typed.</summary>
    /// <param name="update">Gives a changed copy, as <c>with</c> does.</param>
    public void Update(Func<TModel, TModel> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        ReactiveScope.Batch(() => _state.Change(update(_state.Model) ?? throw new ArgumentException("The function gave null for the model.", nameof(update))));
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

    private async Task SubmitAsync(Func<TModel, Task> submit, (string Name, string Id)[] controls)
    {
        var tab = Tab.Current;
        _state.BeginSubmit(controls.Select(control => control.Name));
        var errors = _state.Errors();
        if (errors.Count == 0)
        {
            await submit(_state.Model).ConfigureAwait(true);
            errors = [.. _state.AddedErrors];
        }

        if (errors.Count > 0)
        {
            tab?.Focus(Array.Find(controls, control => errors.Exists(error => error.Field == control.Name)).Id ?? $"{_id}-errors");
        }
    }
}
