using System.Text.Json;

namespace ActorReactive.Features.Presence;

/// <summary>A visitor as every node knows it. Even on one machine its data goes through JSON, so a cluster holds no surprise.</summary>
internal sealed class PresenceEntry(string id, string topic, long since, string json)
{
    public static readonly JsonSerializerOptions Format = new() { IncludeFields = true };

    private object? _visitor;

    public string Id => id;

    public string Topic => topic;

    public long Since => since;

    public string Json => json;

    /// <summary>Read once. Null for data that another build wrote, during a rolling upgrade, and that this one cannot read.</summary>
    public Visitor<T>? As<T>()
    {
        try
        {
            return (Visitor<T>)(_visitor ??= new Visitor<T>(id, JsonSerializer.Deserialize<T>(json, Format)!));
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

/// <summary>The visitors of one topic at one moment, in the order they came.</summary>
internal sealed class Roster(PresenceEntry[] entries)
{
    private object? _visitors;

    public IReadOnlyList<Visitor<T>> As<T>() =>
        (IReadOnlyList<Visitor<T>>)(_visitors ??= entries.Select(entry => entry.As<T>()).OfType<Visitor<T>>().ToList().AsReadOnly());
}
