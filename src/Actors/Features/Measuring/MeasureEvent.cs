using System.Text.Json;
using ActorReactive.Dom;

namespace ActorReactive.Features.Measuring;

/// <summary>The server's side of the client's measure.js, which reports the properties that <c>data-measure</c> names when they change.</summary>
internal static class MeasureEvent
{
    public static EventOptions Throttled(TimeSpan interval) => new() { Throttle = interval };

    public static DomElement Listen(DomElement element, string properties, Action<DomEvent> take, EventOptions options) =>
        element.Set("data-measure", properties).On("measure", take, options);

    /// <summary>Null unless the report has a finite number of that name.</summary>
    public static double? Number(DomEvent report, string property) =>
        report.Detail<JsonElement>() is { ValueKind: JsonValueKind.Object } detail && detail.TryGetProperty(property, out var value)
        && value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number) ? number : null;
}
