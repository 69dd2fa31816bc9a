using System.Text.Json;

namespace ActorReactive.Dom;

/// <summary>
/// What the browser reported about an event. A member that does not apply to the event is empty, zero or false.
/// It is user input: validate it as you would a request. Immutable.
/// </summary>
public sealed class DomEvent
{
    private readonly JsonElement _data;

    internal DomEvent(string type, JsonElement data)
    {
        Type = type;
        _data = data;
    }

    /// <summary>The event's name, such as <c>keydown</c>.</summary>
    public string Type { get; }

    /// <summary>The value of the control that the event happened on.</summary>
    public string Value => Text("value");

    /// <summary>The values of the chosen options of a <c>select</c>.</summary>
    public IReadOnlyList<string> Values => Texts(Member("values"));

    /// <summary>Whether the checkbox or radio button is ticked.</summary>
    public bool Checked => Flag("checked");

    /// <summary>The key, as <c>KeyboardEvent.key</c> names it.</summary>
    public string Key => Text("key");

    /// <summary>The physical key, as <c>KeyboardEvent.code</c> names it.</summary>
    public string Code => Text("code");

    /// <summary>Whether Alt or Option was held.</summary>
    public bool AltKey => Flag("altKey");

    /// <summary>Whether Control was held.</summary>
    public bool CtrlKey => Flag("ctrlKey");

    /// <summary>Whether Command or the Windows key was held.</summary>
    public bool MetaKey => Flag("metaKey");

    /// <summary>Whether Shift was held.</summary>
    public bool ShiftKey => Flag("shiftKey");

    /// <summary>The pointer button: 0 is the main one, 1 the middle, 2 the secondary.</summary>
    public int Button => (int)Number("button");

    /// <summary>The pointer's distance from the viewport's left edge, in CSS pixels.</summary>
    public double ClientX => Number("clientX");

    /// <summary>The pointer's distance from the viewport's top edge, in CSS pixels.</summary>
    public double ClientY => Number("clientY");

    /// <summary>The pointer's distance from the listening element's left edge, in CSS pixels.</summary>
    public double OffsetX => Number("offsetX");

    /// <summary>The pointer's distance from the listening element's top edge, in CSS pixels.</summary>
    public double OffsetY => Number("offsetY");

    /// <summary>The id of the innermost element with one, from where the event happened outwards.</summary>
    public string TargetId => Text("targetId");

    /// <summary>The text that was dropped: what <see cref="ElementEvents.DragData"/> gave the dragged element.</summary>
    public string DragData => Text("dragData");

    /// <summary>The first value of a submitted form's field, or an empty string.</summary>
    public string Field(string name) => Fields(name) is [var first, ..] ? first : "";

    /// <summary>Every value of a submitted form's field.</summary>
    public IReadOnlyList<string> Fields(string name) => Texts(Member(Member("fields"), name));

    /// <summary>The <c>detail</c> of a custom event, read as JSON with the web defaults.</summary>
    /// <exception cref="JsonException">The detail does not fit <typeparamref name="T"/>.</exception>
    public T? Detail<T>() => Member("detail") is { ValueKind: not JsonValueKind.Undefined } detail ? detail.Deserialize<T>(JsonSerializerOptions.Web) : default;

    private JsonElement Member(string name) => Member(_data, name);

    private bool Flag(string name) => Member(name).ValueKind == JsonValueKind.True;

    private string Text(string name) => Text(Member(name));

    private double Number(string name) =>
        Member(name) is { ValueKind: JsonValueKind.Number } member && member.TryGetDouble(out var number) && double.IsFinite(number) ? number : 0;

    private static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;

    private static string Text(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString()! : "";

    private static string[] Texts(JsonElement values) => values.ValueKind == JsonValueKind.Array ? [.. values.EnumerateArray().Select(Text)] : [];
}
