using ActorReactive.Dom.Events;

namespace ActorReactive.Dom;

/// <summary>
/// Listeners for any browser event. A handler runs on the page's actor, as one batch; it may take the
/// <see cref="DomEvent"/> and may be async. Handlers of one event run in the order they were added.
/// </summary>
public static class ElementEvents
{
    /// <summary>Listens for a standard or custom event by its name, such as <c>pointermove</c>.</summary>
    public static DomElement On(this DomElement element, string eventName, Action handler, EventOptions? options = null) => Listen(element, eventName, handler, options);

    /// <inheritdoc cref="On(DomElement, string, Action, EventOptions?)"/>
    public static DomElement On(this DomElement element, string eventName, Func<Task> handler, EventOptions? options = null) => Listen(element, eventName, handler, options);

    /// <inheritdoc cref="On(DomElement, string, Action, EventOptions?)"/>
    public static DomElement On(this DomElement element, string eventName, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, eventName, handler, options);

    /// <inheritdoc cref="On(DomElement, string, Action, EventOptions?)"/>
    public static DomElement On(this DomElement element, string eventName, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, eventName, handler, options);

    /// <summary>Listens for a click.</summary>
    public static DomElement OnClick(this DomElement element, Action handler, EventOptions? options = null) => Listen(element, "click", handler, options);

    /// <inheritdoc cref="OnClick(DomElement, Action, EventOptions?)"/>
    public static DomElement OnClick(this DomElement element, Func<Task> handler, EventOptions? options = null) => Listen(element, "click", handler, options);

    /// <inheritdoc cref="OnClick(DomElement, Action, EventOptions?)"/>
    public static DomElement OnClick(this DomElement element, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, "click", handler, options);

    /// <inheritdoc cref="OnClick(DomElement, Action, EventOptions?)"/>
    public static DomElement OnClick(this DomElement element, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, "click", handler, options);

    /// <summary>Listens for a double click.</summary>
    public static DomElement OnDoubleClick(this DomElement element, Action handler, EventOptions? options = null) => Listen(element, "dblclick", handler, options);

    /// <inheritdoc cref="OnDoubleClick(DomElement, Action, EventOptions?)"/>
    public static DomElement OnDoubleClick(this DomElement element, Func<Task> handler, EventOptions? options = null) => Listen(element, "dblclick", handler, options);

    /// <inheritdoc cref="OnDoubleClick(DomElement, Action, EventOptions?)"/>
    public static DomElement OnDoubleClick(this DomElement element, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, "dblclick", handler, options);

    /// <inheritdoc cref="OnDoubleClick(DomElement, Action, EventOptions?)"/>
    public static DomElement OnDoubleClick(this DomElement element, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, "dblclick", handler, options);

    /// <summary>Listens for each edit of a control.</summary>
    public static DomElement OnInput(this DomElement element, Action handler, EventOptions? options = null) => Listen(element, "input", handler, options);

    /// <inheritdoc cref="OnInput(DomElement, Action, EventOptions?)"/>
    public static DomElement OnInput(this DomElement element, Func<Task> handler, EventOptions? options = null) => Listen(element, "input", handler, options);

    /// <inheritdoc cref="OnInput(DomElement, Action, EventOptions?)"/>
    public static DomElement OnInput(this DomElement element, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, "input", handler, options);

    /// <inheritdoc cref="OnInput(DomElement, Action, EventOptions?)"/>
    public static DomElement OnInput(this DomElement element, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, "input", handler, options);

    /// <summary>Listens for a finished edit of a control.</summary>
    public static DomElement OnChange(this DomElement element, Action handler, EventOptions? options = null) => Listen(element, "change", handler, options);

    /// <inheritdoc cref="OnChange(DomElement, Action, EventOptions?)"/>
    public static DomElement OnChange(this DomElement element, Func<Task> handler, EventOptions? options = null) => Listen(element, "change", handler, options);

    /// <inheritdoc cref="OnChange(DomElement, Action, EventOptions?)"/>
    public static DomElement OnChange(this DomElement element, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, "change", handler, options);

    /// <inheritdoc cref="OnChange(DomElement, Action, EventOptions?)"/>
    public static DomElement OnChange(this DomElement element, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, "change", handler, options);

    /// <summary>Listens for a key press; <see cref="EventOptions.Keys"/> says which.</summary>
    public static DomElement OnKeyDown(this DomElement element, Action handler, EventOptions? options = null) => Listen(element, "keydown", handler, options);

    /// <inheritdoc cref="OnKeyDown(DomElement, Action, EventOptions?)"/>
    public static DomElement OnKeyDown(this DomElement element, Func<Task> handler, EventOptions? options = null) => Listen(element, "keydown", handler, options);

    /// <inheritdoc cref="OnKeyDown(DomElement, Action, EventOptions?)"/>
    public static DomElement OnKeyDown(this DomElement element, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, "keydown", handler, options);

    /// <inheritdoc cref="OnKeyDown(DomElement, Action, EventOptions?)"/>
    public static DomElement OnKeyDown(this DomElement element, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, "keydown", handler, options);

    /// <summary>Listens for the element gaining focus.</summary>
    public static DomElement OnFocus(this DomElement element, Action handler, EventOptions? options = null) => Listen(element, "focus", handler, options);

    /// <inheritdoc cref="OnFocus(DomElement, Action, EventOptions?)"/>
    public static DomElement OnFocus(this DomElement element, Func<Task> handler, EventOptions? options = null) => Listen(element, "focus", handler, options);

    /// <inheritdoc cref="OnFocus(DomElement, Action, EventOptions?)"/>
    public static DomElement OnFocus(this DomElement element, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, "focus", handler, options);

    /// <inheritdoc cref="OnFocus(DomElement, Action, EventOptions?)"/>
    public static DomElement OnFocus(this DomElement element, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, "focus", handler, options);

    /// <summary>Listens for the element losing focus.</summary>
    public static DomElement OnBlur(this DomElement element, Action handler, EventOptions? options = null) => Listen(element, "blur", handler, options);

    /// <inheritdoc cref="OnBlur(DomElement, Action, EventOptions?)"/>
    public static DomElement OnBlur(this DomElement element, Func<Task> handler, EventOptions? options = null) => Listen(element, "blur", handler, options);

    /// <inheritdoc cref="OnBlur(DomElement, Action, EventOptions?)"/>
    public static DomElement OnBlur(this DomElement element, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, "blur", handler, options);

    /// <inheritdoc cref="OnBlur(DomElement, Action, EventOptions?)"/>
    public static DomElement OnBlur(this DomElement element, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, "blur", handler, options);

    /// <summary>Listens for a form being submitted, which then does not load a page.</summary>
    public static DomElement OnSubmit(this DomElement element, Action handler, EventOptions? options = null) => Listen(element, "submit", handler, options);

    /// <inheritdoc cref="OnSubmit(DomElement, Action, EventOptions?)"/>
    public static DomElement OnSubmit(this DomElement element, Func<Task> handler, EventOptions? options = null) => Listen(element, "submit", handler, options);

    /// <inheritdoc cref="OnSubmit(DomElement, Action, EventOptions?)"/>
    public static DomElement OnSubmit(this DomElement element, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, "submit", handler, options);

    /// <inheritdoc cref="OnSubmit(DomElement, Action, EventOptions?)"/>
    public static DomElement OnSubmit(this DomElement element, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, "submit", handler, options);

    /// <summary>Listens for a drop, and lets the element accept one.</summary>
    public static DomElement OnDrop(this DomElement element, Action handler, EventOptions? options = null) => Listen(element, "drop", handler, options);

    /// <inheritdoc cref="OnDrop(DomElement, Action, EventOptions?)"/>
    public static DomElement OnDrop(this DomElement element, Func<Task> handler, EventOptions? options = null) => Listen(element, "drop", handler, options);

    /// <inheritdoc cref="OnDrop(DomElement, Action, EventOptions?)"/>
    public static DomElement OnDrop(this DomElement element, Action<DomEvent> handler, EventOptions? options = null) => Listen(element, "drop", handler, options);

    /// <inheritdoc cref="OnDrop(DomElement, Action, EventOptions?)"/>
    public static DomElement OnDrop(this DomElement element, Func<DomEvent, Task> handler, EventOptions? options = null) => Listen(element, "drop", handler, options);

    /// <summary>Makes the element draggable. A drop reports <paramref name="data"/> as <see cref="DomEvent.DragData"/>.</summary>
    public static DomElement DragData(this DomElement element, string data)
    {
        ArgumentNullException.ThrowIfNull(element);
        return element.Set("draggable", "true").Set("data-drag", data);
    }

    /// <summary>Binds a control's value both ways, with a debounce or throttle.</summary>
    public static DomElement Value(this DomElement element, string? value, Action<string> setter, EventOptions options) => Bind(element, value, setter, options);

    /// <inheritdoc cref="Value(DomElement, string?, Action{string}, EventOptions)"/>
    public static DomElement Value(this DomElement element, string? value, Func<string, Task> setter, EventOptions options) => Bind(element, value, setter, options);

    private static DomElement Bind(DomElement element, string? value, Delegate setter, EventOptions options)
    {
        ArgumentNullException.ThrowIfNull(element);
        return element.Set("value", value ?? "").Subscribe(new DomListener(ListenerKind.Value with { Options = options }, setter));
    }

    private static DomElement Listen(DomElement element, string eventName, Delegate handler, EventOptions? options)
    {
        ArgumentNullException.ThrowIfNull(element);
        ArgumentException.ThrowIfNullOrWhiteSpace(eventName);
        var wantsData = handler is Action<DomEvent> or Func<DomEvent, Task>;
        return element.Subscribe(new DomListener(new ListenerKind(eventName, Binding.None, wantsData, options), handler));
    }
}
