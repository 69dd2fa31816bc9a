using System.Numerics;

namespace ActorReactive.Dom;

/// <summary>Fluent setters for the attributes that any element can have. Not thread-safe; not reactive.</summary>
public static class GlobalSetters
{
    /// <summary>Sets <c>data-</c><paramref name="name"/>. Null removes it.</summary>
    public static DomElement Data(this DomElement element, string name, string? value) => element.Set(DataName(name), value);

    /// <summary>Sets <c>data-</c><paramref name="name"/> to a number.</summary>
    public static DomElement Data<T>(this DomElement element, string name, T value)
        where T : INumber<T> => element.Set(DataName(name), value);

    /// <summary>Adds <c>data-</c><paramref name="name"/> with no value, or removes it if false.</summary>
    public static DomElement Data(this DomElement element, string name, bool value) => element.Set(DataName(name), value);

    /// <summary>Sets <c>accesskey</c>. Null removes it.</summary>
    public static DomElement AccessKey(this DomElement element, string? value) => element.Put("accesskey", value);

    /// <summary>Sets <c>autocapitalize</c>. Null removes it.</summary>
    public static DomElement AutoCapitalize(this DomElement element, string? value) => element.Put("autocapitalize", value);

    /// <summary>Sets <c>autocorrect</c>. Null removes it.</summary>
    public static DomElement AutoCorrect(this DomElement element, string? value) => element.Put("autocorrect", value);

    /// <summary>Sets <c>dir</c>. Null removes it.</summary>
    public static DomElement Dir(this DomElement element, string? value) => element.Put("dir", value);

    /// <summary>Sets <c>enterkeyhint</c>. Null removes it.</summary>
    public static DomElement EnterKeyHint(this DomElement element, string? value) => element.Put("enterkeyhint", value);

    /// <summary>Sets <c>inputmode</c>. Null removes it.</summary>
    public static DomElement InputMode(this DomElement element, string? value) => element.Put("inputmode", value);

    /// <summary>Sets <c>is</c>. Null removes it.</summary>
    public static DomElement Is(this DomElement element, string? value) => element.Put("is", value);

    /// <summary>Sets <c>itemid</c>. Null removes it.</summary>
    public static DomElement ItemId(this DomElement element, string? value) => element.Put("itemid", value);

    /// <summary>Sets <c>itemprop</c>. Null removes it.</summary>
    public static DomElement ItemProp(this DomElement element, string? value) => element.Put("itemprop", value);

    /// <summary>Sets <c>itemref</c>. Null removes it.</summary>
    public static DomElement ItemRef(this DomElement element, string? value) => element.Put("itemref", value);

    /// <summary>Sets <c>itemtype</c>. Null removes it.</summary>
    public static DomElement ItemType(this DomElement element, string? value) => element.Put("itemtype", value);

    /// <summary>Sets <c>lang</c>. Null removes it.</summary>
    public static DomElement Lang(this DomElement element, string? value) => element.Put("lang", value);

    /// <summary>Sets <c>nonce</c>. Null removes it.</summary>
    public static DomElement Nonce(this DomElement element, string? value) => element.Put("nonce", value);

    /// <summary>Sets <c>part</c>. Null removes it.</summary>
    public static DomElement Part(this DomElement element, string? value) => element.Put("part", value);

    /// <summary>Sets <c>popover</c>. Null removes it.</summary>
    public static DomElement Popover(this DomElement element, string? value) => element.Put("popover", value);

    /// <summary>Sets <c>slot</c>. Null removes it.</summary>
    public static DomElement Slot(this DomElement element, string? value) => element.Put("slot", value);

    /// <summary>Sets <c>title</c>. Null removes it.</summary>
    public static DomElement Title(this DomElement element, string? value) => element.Put("title", value);

    /// <summary>Sets <c>translate</c>. Null removes it.</summary>
    public static DomElement Translate(this DomElement element, string? value) => element.Put("translate", value);

    /// <summary>Adds <c>autofocus</c>, or removes it if false.</summary>
    public static DomElement AutoFocus(this DomElement element, bool value = true) => element.Put("autofocus", value);

    /// <summary>Adds <c>hidden</c>, or removes it if false.</summary>
    public static DomElement Hidden(this DomElement element, bool value = true) => element.Put("hidden", value);

    /// <summary>Adds <c>inert</c>, or removes it if false.</summary>
    public static DomElement Inert(this DomElement element, bool value = true) => element.Put("inert", value);

    /// <summary>Adds <c>itemscope</c>, or removes it if false.</summary>
    public static DomElement ItemScope(this DomElement element, bool value = true) => element.Put("itemscope", value);

    /// <summary>Sets <c>tabindex</c> to an integer.</summary>
    public static DomElement TabIndex(this DomElement element, int value) => element.Put("tabindex", value);

    /// <summary>Sets <c>contenteditable</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement ContentEditable(this DomElement element, bool value = true) => element.Put("contenteditable", value ? "true" : "false");

    /// <summary>Sets <c>draggable</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement Draggable(this DomElement element, bool value = true) => element.Put("draggable", value ? "true" : "false");

    /// <summary>Sets <c>spellcheck</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement SpellCheck(this DomElement element, bool value = true) => element.Put("spellcheck", value ? "true" : "false");

    private static string DataName(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return "data-" + name;
    }
}
