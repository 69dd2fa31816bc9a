namespace ActorReactive.Dom.Events;

/// <summary>All that the browser knows of a listener. The handler stays on the server.</summary>
internal sealed record ListenerKind(string EventName, Binding Binding = Binding.None, bool WantsData = false, EventOptions? Options = null)
{
    public static readonly ListenerKind Click = new("click");
    public static readonly ListenerKind Change = new("change");
    public static readonly ListenerKind Input = new("input");
    public static readonly ListenerKind Value = new("input", Binding.Value);
    public static readonly ListenerKind Checked = new("input", Binding.Checked);

    /// <summary>A submit or drop that the browser also acted on would leave the page.</summary>
    public bool PreventsDefault => Options?.PreventDefault ?? EventName is "submit" or "drop";

    public bool IsExclusive => Options?.Exclusive ?? EventName is "submit";
}

/// <summary>The property of a control that a listener keeps in step with the server.</summary>
internal enum Binding
{
    None = 0,
    Value = 1,
    Checked = 2,

    /// <summary>The chosen options of a <c>select</c>, which the server gives as <c>selected</c> attributes.</summary>
    Selection = 3,
}
