using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml.Linq;
using ActorReactive.Dom.Events;
using ActorReactive.Dom.Syntax;
using ActorReactive.Dom.Tree;

namespace ActorReactive.Dom;

/// <summary>
/// An element: a tag with attributes, listeners and children. Setters change it and return it; on a frozen element
/// they throw <see cref="InvalidOperationException"/>. Not reactive, and thread-safe only while nobody changes it.
/// </summary>
public sealed class DomElement : DomContainer
{
    private static readonly Action DoNothing = () => { };

    // Both arrays are always full: most elements have a few entries, and pages keep many elements.
    private string[] _attributes;
    private DomListener[] _listeners = [];

    /// <summary>Creates an empty element. The name is lower-cased, except for SVG's camel-case names.</summary>
    /// <exception cref="ArgumentException">The name is not a valid tag name.</exception>
    public DomElement(string tagName)
        : this(DomNames.Tag(tagName), null, [])
    {
    }

    /// <summary>Creates a deep copy that is not frozen.</summary>
    public DomElement(DomElement other)
        : this("", null, []) => Assign(other);

    private DomElement(string tagName, string? id, string[] attributes) =>
        (TagName, ElementId, _attributes) = (tagName, id, attributes);

    /// <summary>The tag name, such as <c>div</c> or <c>linearGradient</c>.</summary>
    public string TagName { get; private set; }

    /// <summary>The <c>id</c> attribute, or null.</summary>
    public string? ElementId { get; private set; }

    /// <summary>The key given to <see cref="Key(string)"/>, or null.</summary>
    public string? ElementKey { get; private set; }

    /// <summary>A snapshot of the attributes: the id first, then the others in the order they were first set.</summary>
    public IReadOnlyList<DomAttribute> Attributes =>
    [
        .. ElementId is null ? [] : new[] { new DomAttribute("id", ElementId) },
        .. _attributes.Chunk(2).Select(pair => new DomAttribute(pair[0], pair[1])),
    ];

    /// <summary>A snapshot of the listeners, in the order they run.</summary>
    public IReadOnlyList<DomListener> Listeners => [.. _listeners];

    /// <summary>Name, value, name, value and so on, without the id.</summary>
    internal ReadOnlySpan<string> AttributeSpan => _attributes;

    internal ReadOnlySpan<DomListener> ListenerSpan => _listeners;

    /// <summary>Reads XML, such as XHTML or SVG. It never loads a DTD or an entity.</summary>
    /// <exception cref="System.Xml.XmlException">The XML is malformed; the error gives the line and column.</exception>
    public static DomElement FromXml(string xml, MarkupTrust trust = MarkupTrust.Own) =>
        XmlImport.Read(xml ?? throw new ArgumentNullException(nameof(xml)), trust);

    /// <summary>Reads an XML file, detecting its encoding unless one is given. The stream stays open.</summary>
    /// <exception cref="System.Xml.XmlException">The XML is malformed; the error gives the line and column.</exception>
    public static DomElement FromXml(Stream xml, MarkupTrust trust = MarkupTrust.Own, Encoding? encoding = null) =>
        XmlImport.Read(xml ?? throw new ArgumentNullException(nameof(xml)), encoding, trust);

    /// <summary>Copies XML that is already parsed.</summary>
    /// <exception cref="System.Xml.XmlException">A name is not valid in HTML, or the XML is past a limit.</exception>
    public static DomElement FromXml(XElement xml, MarkupTrust trust = MarkupTrust.Own) =>
        XmlImport.Read(xml ?? throw new ArgumentNullException(nameof(xml)), trust);

    /// <inheritdoc/>
    public override DomElement Add(params ReadOnlySpan<DomContent?> children)
    {
        Append(children);
        return this;
    }

    /// <inheritdoc/>
    public override DomElement Add(IEnumerable<DomContent?>? children)
    {
        Append(children);
        return this;
    }

    /// <summary>Sets the id. Null or the empty string removes it.</summary>
    public DomElement Id(string? id)
    {
        ThrowIfFrozen();
        ElementId = string.IsNullOrEmpty(id) ? null : id;
        return this;
    }

    /// <summary>Sets what tells this element from its siblings between renders. The key stays on the server.</summary>
    public DomElement Key(string? key)
    {
        ThrowIfFrozen();
        ElementKey = key;
        return this;
    }

    /// <inheritdoc cref="Key(string)"/>
    public DomElement Key(int key) => Key(key.ToString(CultureInfo.InvariantCulture));

    /// <inheritdoc cref="Key(string)"/>
    public DomElement Key(long key) => Key(key.ToString(CultureInfo.InvariantCulture));

    /// <inheritdoc cref="Key(string)"/>
    public DomElement Key(Guid key) => Key(key.ToString());

    /// <summary>Adds space-separated classes to those already set, if <paramref name="when"/> holds. Null adds none.</summary>
    public DomElement Class(string? names, bool when = true)
    {
        ThrowIfFrozen();
        return when && !string.IsNullOrWhiteSpace(names)
            ? Put("class", Find("class") is { Length: > 0 } present ? $"{present} {names}" : names)
            : this;
    }

    /// <summary>Sets an attribute. Null removes it.</summary>
    /// <exception cref="ArgumentException">The name is invalid, or the attribute could run script.</exception>
    public DomElement Set(string name, string? value) => PutChecked(DomNames.Attribute(name), value);

    /// <summary>Sets a boolean attribute, which is present when true and absent when false.</summary>
    public DomElement Set(string name, bool value = true) => Set(name, value ? "" : null);

    /// <summary>Sets an attribute to a number, written the same in every culture.</summary>
    public DomElement Set<T>(string name, T value)
        where T : INumber<T> => Set(name, value.ToString(null, CultureInfo.InvariantCulture));

    /// <summary>Sets an attribute, such as one read from another element.</summary>
    public DomElement Set(DomAttribute attribute) => Set(attribute.Name, attribute.Value);

    /// <summary>Sets each of the attributes in turn.</summary>
    public DomElement Set(IEnumerable<DomAttribute> attributes)
    {
        ArgumentNullException.ThrowIfNull(attributes);
        ThrowIfFrozen();
        return attributes.Aggregate(this, static (element, attribute) => element.Set(attribute));
    }

    /// <summary>Sets an attribute that may run script. Never pass it anything that a user wrote.</summary>
    /// <exception cref="ArgumentException">The name is invalid.</exception>
    public DomElement SetUnsafe(string name, string? value) => Put(DomNames.Attribute(name), value);

    /// <summary>Removes an attribute, if it is there.</summary>
    public DomElement Unset(string name) => Put(DomNames.Attribute(name), null);

    /// <summary>The value of an attribute, or null if it is absent.</summary>
    public string? Attribute(string name) => Find(DomNames.Attribute(name));

    /// <summary>Whether the attribute is present, which is what makes a boolean attribute true.</summary>
    public bool AttributeAsBoolean(string name) => Attribute(name) is not null;

    /// <summary>The attribute as an integer, or null if it is absent or is not one.</summary>
    public int? AttributeAsInt(string name) =>
        int.TryParse(Attribute(name), NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>The attribute as a number, or null if it is absent or is not one.</summary>
    public double? AttributeAsDouble(string name) =>
        double.TryParse(Attribute(name), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>Adds a listener, which runs after those already added for its event.</summary>
    public DomElement Subscribe(DomListener listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        ThrowIfFrozen();
        _listeners = [.. _listeners, listener];
        return this;
    }

    /// <summary>Runs the handler on a click. Null adds one that does nothing.</summary>
    public DomElement OnClick(Action? handler) => Listen(ListenerKind.Click, handler);

    /// <inheritdoc cref="OnClick(Action)"/>
    public DomElement OnClick(Func<Task>? handler) => Listen(ListenerKind.Click, handler);

    /// <summary>Runs the handler when the user commits a change to a control. Null adds one that does nothing.</summary>
    public DomElement OnChange(Action? handler) => Listen(ListenerKind.Change, handler);

    /// <inheritdoc cref="OnChange(Action)"/>
    public DomElement OnChange(Func<Task>? handler) => Listen(ListenerKind.Change, handler);

    /// <summary>Runs the handler on each edit of a control. Null adds one that does nothing.</summary>
    public DomElement OnInput(Action? handler) => Listen(ListenerKind.Input, handler);

    /// <inheritdoc cref="OnInput(Action)"/>
    public DomElement OnInput(Func<Task>? handler) => Listen(ListenerKind.Input, handler);

    /// <summary>Binds a control's value both ways: it shows <paramref name="value"/>, and edits go to the setter.</summary>
    public DomElement Value(string? value, Action<string> setter) => Bind(ListenerKind.Value, setter).Put("value", value ?? "");

    /// <inheritdoc cref="Value(string, Action{string})"/>
    public DomElement Value(string? value, Func<string, Task> setter) => Bind(ListenerKind.Value, setter).Put("value", value ?? "");

    /// <summary>Binds a checkbox or radio button both ways. Null shows as not checked.</summary>
    public DomElement Checked(bool? value, Action<bool> setter) => Bind(ListenerKind.Checked, setter).Put("checked", value == true);

    /// <inheritdoc cref="Checked(bool?, Action{bool})"/>
    public DomElement Checked(bool? value, Func<bool, Task> setter) => Bind(ListenerKind.Checked, setter).Put("checked", value == true);

    /// <summary>This element and then all below it, lazily, in document order.</summary>
    public IEnumerable<DomElement> DescendantsAndSelf() => Descendants().Prepend(this);

    /// <inheritdoc/>
    public override DomElement Freeze()
    {
        FreezeTree(0);
        return this;
    }

    /// <inheritdoc/>
    public override DomElement Clone() => Copy(withListeners: true, 0);

    /// <summary>A deep copy without listeners: it looks the same, does nothing and keeps no handler alive.</summary>
    public DomElement ToPoster() => Copy(withListeners: false, 0);

    /// <summary>Makes this element a deep copy of another, tag name included.</summary>
    public DomElement Assign(DomElement other)
    {
        ArgumentNullException.ThrowIfNull(other);
        ThrowIfFrozen();
        CopyChildrenFrom(other, withListeners: true, 0);
        (TagName, ElementId, ElementKey) = (other.TagName, other.ElementId, other.ElementKey);
        (_attributes, _listeners) = ([.. other._attributes], other._listeners);
        return this;
    }

    /// <summary>Creates an element from a name that is known to be valid and in its proper case.</summary>
    internal static DomElement Known(string tagName) => new(tagName, null, []);

    /// <summary>Creates an element around the arrays, checking and copying nothing. Texts may be adjacent.</summary>
    internal static DomElement Restore(string tagName, string? id, string[] attributes, DomContent[] children)
    {
        var element = new DomElement(tagName, id, attributes);
        element.SetChildren(children, children.Length);
        return element;
    }

    internal DomElement Copy(bool withListeners, int depth)
    {
        var copy = new DomElement(TagName, ElementId, [.. _attributes])
        {
            ElementKey = ElementKey,
            _listeners = withListeners ? _listeners : [],
        };
        copy.CopyChildrenFrom(this, withListeners, depth);
        return copy;
    }

    internal void SetAttributes(string[] attributes) => _attributes = attributes;

    internal void SetListeners(DomListener[] listeners) => _listeners = listeners;

    // Find and the Put methods take a name that is known to be valid and in its proper case.
    internal string? Find(string name) => name == "id" ? ElementId : IndexOf(name) is >= 0 and var at ? _attributes[at + 1] : null;

    internal DomElement PutChecked(string name, string? value)
    {
        ScriptGuard.ThrowIfUnsafe(TagName, name, value);
        return Put(name, value);
    }

    internal DomElement Put(string name, bool present) => Put(name, present ? "" : null);

    internal DomElement Put(string name, double value) => Put(name, value.ToString(CultureInfo.InvariantCulture));

    internal DomElement Put(string name, string? value)
    {
        if (name == "id")
        {
            return Id(value);
        }

        ThrowIfFrozen();
        var at = IndexOf(name);
        if (value is null)
        {
            _attributes = at < 0 ? _attributes : [.. _attributes.AsSpan(0, at), .. _attributes.AsSpan(at + 2)];
        }
        else if (at < 0)
        {
            _attributes = [.. _attributes, name, value];
        }
        else
        {
            _attributes[at + 1] = value;
        }

        return this;
    }

    private int IndexOf(string name)
    {
        var at = _attributes.Length - 2;
        while (at >= 0 && _attributes[at] != name)
        {
            at -= 2;
        }

        return at;
    }

    private DomElement Listen(ListenerKind kind, Delegate? handler) => Subscribe(new DomListener(kind, handler ?? DoNothing));

    private DomElement Bind(ListenerKind kind, Delegate setter)
    {
        ArgumentNullException.ThrowIfNull(setter);
        return Listen(kind, setter);
    }
}
