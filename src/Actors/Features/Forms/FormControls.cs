using System.ComponentModel.DataAnnotations;
using System.Globalization;
using ActorReactive.Dom;
using ActorReactive.Dom.Events;

namespace ActorReactive.Features.Forms;

/// <summary>Builds a form's controls, labels and messages, and ties them together for assistive technology.</summary>
internal sealed class FormControls<TModel>(FormState<TModel> state, string formId)
    where TModel : class
{
    private static readonly ListenerKind Selection = new("input", Binding.Selection);

    public string IdOf(string field) => $"{formId}-{field.Replace('.', '-').ToLowerInvariant()}";

    public DomElement Input(FieldPath field)
    {
        var property = field.Property;
        if (property.ValueType == typeof(bool))
        {
            return Describe(Html.Input().Type("checkbox"), field).Checked(field.Read(state.Model) is true, ticked => state.Choose(field, ticked));
        }

        // Not type="number" or "email": for those the browser withholds or rewrites what was typed.
        var kind = property.Find<DataTypeAttribute>()?.DataType;
        var input = Html.Input().Type(kind == DataType.Password ? "password" : "text").InputMode(KeyboardFor(property, kind));
        return Typed(property.Format is TextFormat.Date ? input.Placeholder(DateText.Hint(CultureInfo.CurrentCulture)) : input, field);
    }

    public DomElement Typed(DomElement control, FieldPath field)
    {
        var format = field.Property.Format
            ?? throw new NotSupportedException($"{field.Name} is a {field.Property.ValueType.Name}, which cannot be typed. Use a string, a number, DateOnly or DateTime, or offer it with Select.");
        var culture = CultureInfo.CurrentCulture;
        return Bind(control, field, culture, value => format.Write(value, culture));
    }

    // The browser's value is a Gregorian ISO date, whatever calendar the tab's culture has.
    public DomElement DatePicker(FieldPath field) => field.Property.Format is TextFormat.Date
        ? Bind(Html.Input().Type("date"), field, CultureInfo.InvariantCulture, value => TextFormat.Date.DayOf(value) is { } day ? DateText.Iso(day) : "")
        : throw new NotSupportedException($"{field.Name} is not a DateOnly or a DateTime.");

    public DomElement Select<T>(FieldPath field, IEnumerable<T>? options, Func<T, string>? label)
    {
        var value = field.Read(state.Model);
        var choices = Choices.Of(field, options, label, Choices.Held<T>(value));
        var chosen = choices.Find(choice => Equals(choice.Value, value));
        var empty = chosen is null || field.Property.AllowsNull ? Html.Option(field.Property.Find<DisplayAttribute>()?.GetPrompt()).Value("").Key("") : null;
        return Describe(Html.Select(empty).Add(choices.Select(Option)), field)
            .Value(chosen?.Key, key => state.Choose(field, choices.Find(choice => choice.Key == key) is { } choice ? choice.Value : NothingFor(field)));
    }

    public DomElement MultiSelect<T>(FieldPath field, IEnumerable<T>? options, Func<T, string>? label)
    {
        var held = (field.Read(state.Model) as IEnumerable<T> ?? []).ToHashSet();
        var choices = Choices.Of(field, options, label, held);
        Action<DomEvent> choose = edit => state.Choose(field, Choices.Collect(field, choices.IntersectBy(edit.Values, choice => choice.Key).Select(choice => choice.Value)));
        return Describe(Html.Select(choices.Select(choice => Option(choice).Selected(held.Contains(choice.Value)))).Multiple(), field).Subscribe(new(Selection, choose));
    }

    public DomElement Radios<T>(FieldPath field, IEnumerable<T>? options, Func<T, string>? label)
    {
        var value = field.Read(state.Model);
        var buttons = Choices.Of(field, options, label, Choices.Held<T>(value)).Select((choice, index) => Html.Label(
            Html.Input().Type("radio").Name(field.Name).Value(choice.Key).Id(index == 0 ? IdOf(field.Name) : null).Checked(Equals(choice.Value, value), ticked =>
            {
                if (ticked)
                {
                    state.Choose(field, choice.Value);
                }
            }),
            " ",
            choice.Label).Key(choice.Key));
        return Describe(Html.Fieldset(Html.Legend(field.Property.Label)).Add(buttons).Add(Message(field)), field)
            .Id($"{IdOf(field.Name)}-group").Unset("name").Role("radiogroup").Class("field");
    }

    public DomElement Label(FieldPath field) => Html.Label(field.Property.Label).For(IdOf(field.Name));

    // Always there, since a screen reader announces changes only in a live region that it already knows.
    public DomElement Message(FieldPath field) => Html.Span(state.ShownError(field.Name)).Id(MessageId(field)).Class("field-error").AriaLive("polite");

    public DomElement Field(FieldPath field, DomElement control)
    {
        var label = Label(field).For(control.ElementId);
        var parts = control.Attribute("type") == "checkbox" ? Html.Div(control, " ", label) : Html.Div(label, " ", control);
        return parts.Add(" ", Message(field)).Class("field").Key(field.Name);
    }

    private static DomElement Option<T>(Choice<T> choice) => Html.Option(choice.Label).Value(choice.Key).Key(choice.Key);

    private static string? NothingFor(FieldPath field) => field.Property is { Format: TextFormat.Plain, AllowsNull: false } ? "" : null;

    // A phone's number pad has no minus sign, so it is asked for only where no number can be negative.
    private static string? KeyboardFor(ModelProperty property, DataType? kind) => kind switch
    {
        DataType.EmailAddress => "email",
        DataType.PhoneNumber => "tel",
        DataType.Url => "url",
        _ => property.Format is not (TextFormat.Plain or TextFormat.Date) && property.Find<RangeAttribute>()?.Minimum is >= 0 or >= 0d ? "decimal" : null,
    };

    private string MessageId(FieldPath field) => $"{IdOf(field.Name)}-error";

    private DomElement Bind(DomElement control, FieldPath field, CultureInfo culture, Func<object, string> write) =>
        Describe(control, field).Value(state.TextOf(field, culture, write), typed => state.Type(field, typed, culture)).OnChange(() => state.Finish(field.Name));

    // aria-required, not required: the browser's own check would stop the submit before the form could show its messages.
    private DomElement Describe(DomElement control, FieldPath field) =>
        control.Id(IdOf(field.Name)).Name(field.Name).AriaDescribedBy(MessageId(field))
            .Aria("required", field.Property.Rules is [RequiredAttribute, ..] ? "true" : null)
            .Aria("invalid", state.ShownError(field.Name) is null ? null : "true");
}
