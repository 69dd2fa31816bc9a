using System.ComponentModel.DataAnnotations;
using System.Globalization;
using ActorReactive.Dom;
using ActorReactive.Dom.Events;
using ActorReactive.Features.Forms.Models;
using ActorReactive.Features.Forms.Text;

namespace ActorReactive.Features.Forms;

/// <summary>Builds a form's controls, labels and messages, and ties them together for assistive technology.</summary>
internal sealed class FormControls<TModel>(FormState<TModel> state, string formId)
    where TModel : class
{
    private static readonly ListenerKind Selection = new("input", Binding.Selection);

    public string IdOf(string field) => $"{formId}-{field.Replace('.', '-').Replace('[', '-').Replace("]", "", StringComparison.Ordinal).ToLowerInvariant()}";

    public string MessageId(string field) => $"{IdOf(field)}-error";

    public DomElement Input(FieldPath field)
    {
        var property = field.Property;
        if (property.ValueType == typeof(bool))
        {
            return Describe(Html.Input().Type("checkbox"), field).Checked(state.ValueOf(field) is true, ticked => state.ChooseAsync(field, ticked));
        }

        // Not type="number" or "email": for those the browser withholds or rewrites what was typed.
        var kind = property.Find<DataTypeAttribute>()?.DataType;
        var input = Html.Input().Type(kind == DataType.Password ? "password" : "text").InputMode(KeyboardFor(property, kind));
        return Typed(property.Format is DateFormat ? input.Placeholder(DateText.Hint(CultureInfo.CurrentCulture)) : input, field);
    }

    public DomElement Typed(DomElement control, FieldPath field)
    {
        var format = UserFormats.Typed(field.Property)
            ?? throw new NotSupportedException($"{field.Name} is a {field.Property.ValueType.Name}, which cannot be typed. Use a string, a number, a date, a time, a Uri or an IParsable, or offer it with Select.");
        return Bind(control, field, format, CultureInfo.CurrentCulture);
    }

    // The browser's value is a Gregorian ISO date, whatever calendar the tab's culture has.
    public DomElement DatePicker(FieldPath field) => DateFormat.Fits(field.Property.ValueType)
        ? Bind(Html.Input().Type("date"), field, new DateFormat(field.Property.ValueType, isPicked: true), CultureInfo.InvariantCulture)
        : throw new NotSupportedException($"{field.Name} is not a DateOnly, a DateTime or a DateTimeOffset.");

    // With the usual step of a minute, the browser would refuse to submit a time that has seconds.
    public DomElement TimePicker(FieldPath field) => field.Property.ValueType == typeof(TimeOnly)
        ? Bind(Html.Input().Type("time").Set("step", "any"), field, new TextFormat.Time(isPicked: true), CultureInfo.InvariantCulture)
        : throw new NotSupportedException($"{field.Name} is not a TimeOnly.");

    public DomElement DateTimePicker(FieldPath field) => field.Property.ValueType == typeof(DateTime) || field.Property.ValueType == typeof(DateTimeOffset)
        ? Bind(Html.Input().Type("datetime-local"), field, UserFormats.Moment(field.Property, isPicked: true), CultureInfo.InvariantCulture)
        : throw new NotSupportedException($"{field.Name} is not a DateTime or a DateTimeOffset.");

    public DomElement Select<T>(FieldPath field, IEnumerable<T>? options, Func<T, string>? label)
    {
        var value = state.ValueOf(field);
        var choices = Choices.Of(field, options, label, Choices.Held<T>(value));
        var chosen = choices.Find(choice => Equals(choice.Value, value));
        var empty = chosen is null || field.Property.AllowsNull ? Html.Option(field.Property.Find<DisplayAttribute>()?.GetPrompt()).Value("").Key("") : null;
        return Describe(Html.Select(empty).Add(choices.Select(Option)), field)
            .Value(chosen?.Key, key => state.ChooseAsync(field, choices.Find(choice => choice.Key == key) is { } choice ? choice.Value : NothingFor(field)));
    }

    public DomElement MultiSelect<T>(FieldPath field, IEnumerable<T>? options, Func<T, string>? label)
    {
        var held = (state.ValueOf(field) as IEnumerable<T> ?? []).ToHashSet();
        var choices = Choices.Of(field, options, label, held);
        Func<DomEvent, Task> choose = edit => state.ChooseAsync(field, Choices.Collect(field, choices.IntersectBy(edit.Values, choice => choice.Key).Select(choice => choice.Value)));
        return Describe(Html.Select(choices.Select(choice => Option(choice).Selected(held.Contains(choice.Value)))).Multiple(), field).Subscribe(new(Selection, choose));
    }

    public DomElement Radios<T>(FieldPath field, IEnumerable<T>? options, Func<T, string>? label)
    {
        var value = state.ValueOf(field);
        var buttons = Choices.Of(field, options, label, Choices.Held<T>(value)).Select((choice, index) => Html.Label(
            Html.Input().Type("radio").Name(field.Name).Value(choice.Key).Id(index == 0 ? IdOf(field.Name) : null)
                .Checked(Equals(choice.Value, value), ticked => ticked ? state.ChooseAsync(field, choice.Value) : Task.CompletedTask),
            " ",
            choice.Label).Key(choice.Key));
        return Describe(Html.Fieldset(Html.Legend(field.Property.Label)).Add(buttons).Add(Message(field)), field)
            .Id($"{IdOf(field.Name)}-group").Unset("name").Role("radiogroup").Class("field");
    }

    public DomElement Label(FieldPath field) => Html.Label(field.Property.Label).For(IdOf(field.Name));

    // Always there, since a screen reader announces changes only in a live region that it already knows.
    public DomElement Message(FieldPath field) => Html.Span(state.ShownError(field.Name)).Add(Answers(field)).Id(MessageId(field.Name)).Class("field-error").AriaLive("polite");

    /// <summary>The buttons that end a clash. They go with it, so the focus moves on to <paramref name="nextFocus"/>.</summary>
    public DomFragment Answers(Clash clash, string nextFocus)
    {
        Action Resolve(bool keepsMine) => () =>
        {
            state.Resolve(clash, keepsMine);
            Tab.Current?.Focus(nextFocus);
        };
        return Html.Fragment(" ", Answer(state.Messages.KeepMine, "keep-mine").OnClick(Resolve(true)), " ", Answer(state.Messages.UseTheirs, "use-theirs").OnClick(Resolve(false)));
    }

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
        _ when property.ValueType == typeof(Uri) => "url",
        _ => property.Format?.IsNumber == true && property.Find<RangeAttribute>()?.Minimum is >= 0 or >= 0d ? "decimal" : null,
    };

    private static DomElement Answer(string text, string name) => Html.Button(text).Type("button").Class(name);

    private IEnumerable<DomContent> Answers(FieldPath field)
    {
        if (state.ClashAt(field.Name) is { } clash)
        {
            return [Answers(clash, IdOf(field.Name))];
        }

        return state.IsShown(field.Name) && state.DraftOf(field) is { Fault: TextFault.DoubledTime } draft
            && UserFormats.Moment(field.Property, isPicked: false).Meanings(draft.Text, CultureInfo.GetCultureInfo(draft.Culture), state.DateBefore(field)) is [var first, var second]
            ? [" ", Meaning(field, first, state.Messages.FirstTime, "first-time"), " ", Meaning(field, second, state.Messages.SecondTime, "second-time")]
            : [];
    }

    private DomElement Meaning(FieldPath field, (object Value, TimeSpan Offset) meaning, string text, string name) =>
        Answer(FormMessages.Fill(text, (meaning.Offset < TimeSpan.Zero ? "" : "+") + TimeText.Write(meaning.Offset)), name).OnClick(() =>
        {
            Tab.Current?.Focus(IdOf(field.Name));
            return state.ChooseAsync(field, meaning.Value);
        });

    private DomElement Bind(DomElement control, FieldPath field, TextFormat format, CultureInfo culture) =>
        Describe(control, field).Value(state.TextOf(field, format, culture), typed => state.Type(field, format, typed, culture)).OnChange(() => state.FinishAsync(field));

    // aria-required, not required: the browser's own check would stop the submit before the form could show its messages.
    private DomElement Describe(DomElement control, FieldPath field) =>
        control.Id(IdOf(field.Name)).Name(field.Name).AriaDescribedBy(MessageId(field.Name))
            .Aria("required", field.Property.Rules is [RequiredAttribute, ..] ? "true" : null)
            .Aria("busy", state.Checks.IsRunning(field.Name) ? "true" : null)
            .Aria("invalid", state.ShownError(field.Name) is null ? null : "true");
}
