namespace ActorReactive.Dom;

/// <summary>Fluent setters for the attributes of forms and their controls. Not thread-safe; not reactive.</summary>
public static class FormSetters
{
    /// <summary>Sets <c>accept</c>. Null removes it.</summary>
    public static DomElement Accept(this DomElement element, string? value) => element.Put("accept", value);

    /// <summary>Sets <c>accept-charset</c>. Null removes it.</summary>
    public static DomElement AcceptCharset(this DomElement element, string? value) => element.Put("accept-charset", value);

    /// <summary>Sets <c>autocomplete</c>. Null removes it.</summary>
    public static DomElement AutoComplete(this DomElement element, string? value) => element.Put("autocomplete", value);

    /// <summary>Sets <c>command</c>. Null removes it.</summary>
    public static DomElement Command(this DomElement element, string? value) => element.Put("command", value);

    /// <summary>Sets <c>commandfor</c>. Null removes it.</summary>
    public static DomElement CommandFor(this DomElement element, string? value) => element.Put("commandfor", value);

    /// <summary>Sets <c>dirname</c>. Null removes it.</summary>
    public static DomElement DirName(this DomElement element, string? value) => element.Put("dirname", value);

    /// <summary>Sets <c>enctype</c>. Null removes it.</summary>
    public static DomElement EncType(this DomElement element, string? value) => element.Put("enctype", value);

    /// <summary>Sets <c>for</c>. Null removes it.</summary>
    public static DomElement For(this DomElement element, string? value) => element.Put("for", value);

    /// <summary>Sets <c>form</c>. Null removes it.</summary>
    public static DomElement Form(this DomElement element, string? value) => element.Put("form", value);

    /// <summary>Sets <c>formenctype</c>. Null removes it.</summary>
    public static DomElement FormEncType(this DomElement element, string? value) => element.Put("formenctype", value);

    /// <summary>Sets <c>formmethod</c>. Null removes it.</summary>
    public static DomElement FormMethod(this DomElement element, string? value) => element.Put("formmethod", value);

    /// <summary>Sets <c>formtarget</c>. Null removes it.</summary>
    public static DomElement FormTarget(this DomElement element, string? value) => element.Put("formtarget", value);

    /// <summary>Sets <c>label</c>. Null removes it.</summary>
    public static DomElement Label(this DomElement element, string? value) => element.Put("label", value);

    /// <summary>Sets <c>list</c>. Null removes it.</summary>
    public static DomElement List(this DomElement element, string? value) => element.Put("list", value);

    /// <summary>Sets <c>method</c>. Null removes it.</summary>
    public static DomElement Method(this DomElement element, string? value) => element.Put("method", value);

    /// <summary>Sets <c>name</c>. Null removes it.</summary>
    public static DomElement Name(this DomElement element, string? value) => element.Put("name", value);

    /// <summary>Sets <c>pattern</c>. Null removes it.</summary>
    public static DomElement Pattern(this DomElement element, string? value) => element.Put("pattern", value);

    /// <summary>Sets <c>placeholder</c>. Null removes it.</summary>
    public static DomElement Placeholder(this DomElement element, string? value) => element.Put("placeholder", value);

    /// <summary>Sets <c>popovertarget</c>. Null removes it.</summary>
    public static DomElement PopoverTarget(this DomElement element, string? value) => element.Put("popovertarget", value);

    /// <summary>Sets <c>popovertargetaction</c>. Null removes it.</summary>
    public static DomElement PopoverTargetAction(this DomElement element, string? value) => element.Put("popovertargetaction", value);

    /// <summary>Sets <c>type</c>. Null removes it.</summary>
    public static DomElement Type(this DomElement element, string? value) => element.Put("type", value);

    /// <summary>Sets <c>wrap</c>. Null removes it.</summary>
    public static DomElement Wrap(this DomElement element, string? value) => element.Put("wrap", value);

    /// <summary>Sets <c>action</c>. Null removes it, and an address that could run script throws.</summary>
    public static DomElement Action(this DomElement element, string? url) => element.PutChecked("action", url);

    /// <summary>Sets <c>formaction</c>. Null removes it, and an address that could run script throws.</summary>
    public static DomElement FormAction(this DomElement element, string? url) => element.PutChecked("formaction", url);

    /// <summary>Sets <c>value</c>. Null removes it.</summary>
    public static DomElement Value(this DomElement element, string? value) => element.Put("value", value);

    /// <summary>Sets <c>value</c> to a number.</summary>
    public static DomElement Value(this DomElement element, double value) => element.Put("value", value);

    /// <summary>Sets <c>min</c>. Null removes it.</summary>
    public static DomElement Min(this DomElement element, string? value) => element.Put("min", value);

    /// <summary>Sets <c>min</c> to a number.</summary>
    public static DomElement Min(this DomElement element, double value) => element.Put("min", value);

    /// <summary>Sets <c>max</c>. Null removes it.</summary>
    public static DomElement Max(this DomElement element, string? value) => element.Put("max", value);

    /// <summary>Sets <c>max</c> to a number.</summary>
    public static DomElement Max(this DomElement element, double value) => element.Put("max", value);

    /// <summary>Sets <c>step</c>. Null removes it.</summary>
    public static DomElement Step(this DomElement element, string? value) => element.Put("step", value);

    /// <summary>Sets <c>step</c> to a number.</summary>
    public static DomElement Step(this DomElement element, double value) => element.Put("step", value);

    /// <summary>Sets <c>low</c> to a number.</summary>
    public static DomElement Low(this DomElement element, double value) => element.Put("low", value);

    /// <summary>Sets <c>high</c> to a number.</summary>
    public static DomElement High(this DomElement element, double value) => element.Put("high", value);

    /// <summary>Sets <c>optimum</c> to a number.</summary>
    public static DomElement Optimum(this DomElement element, double value) => element.Put("optimum", value);

    /// <summary>Sets <c>cols</c> to an integer.</summary>
    public static DomElement Cols(this DomElement element, int value) => element.Put("cols", value);

    /// <summary>Sets <c>rows</c> to an integer.</summary>
    public static DomElement Rows(this DomElement element, int value) => element.Put("rows", value);

    /// <summary>Sets <c>size</c> to an integer.</summary>
    public static DomElement Size(this DomElement element, int value) => element.Put("size", value);

    /// <summary>Sets <c>minlength</c> to an integer.</summary>
    public static DomElement MinLength(this DomElement element, int value) => element.Put("minlength", value);

    /// <summary>Sets <c>maxlength</c> to an integer.</summary>
    public static DomElement MaxLength(this DomElement element, int value) => element.Put("maxlength", value);

    /// <summary>Adds <c>checked</c>, or removes it if false.</summary>
    public static DomElement Checked(this DomElement element, bool value = true) => element.Put("checked", value);

    /// <summary>Adds <c>disabled</c>, or removes it if false.</summary>
    public static DomElement Disabled(this DomElement element, bool value = true) => element.Put("disabled", value);

    /// <summary>Adds <c>formnovalidate</c>, or removes it if false.</summary>
    public static DomElement FormNoValidate(this DomElement element, bool value = true) => element.Put("formnovalidate", value);

    /// <summary>Adds <c>multiple</c>, or removes it if false.</summary>
    public static DomElement Multiple(this DomElement element, bool value = true) => element.Put("multiple", value);

    /// <summary>Adds <c>novalidate</c>, or removes it if false.</summary>
    public static DomElement NoValidate(this DomElement element, bool value = true) => element.Put("novalidate", value);

    /// <summary>Adds <c>readonly</c>, or removes it if false.</summary>
    public static DomElement ReadOnly(this DomElement element, bool value = true) => element.Put("readonly", value);

    /// <summary>Adds <c>required</c>, or removes it if false.</summary>
    public static DomElement Required(this DomElement element, bool value = true) => element.Put("required", value);

    /// <summary>Adds <c>selected</c>, or removes it if false.</summary>
    public static DomElement Selected(this DomElement element, bool value = true) => element.Put("selected", value);
}
