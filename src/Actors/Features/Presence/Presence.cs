using ActorReactive.Features.Presence;

namespace ActorReactive;

/// <summary>One connected tab on a topic. Immutable; not reactive.</summary>
/// <param name="Id">Tells this visit from all others, and makes a good key. It is no secret, and is not the user's id.</param>
/// <param name="Data">What the tab's page says about it.</param>
public sealed record Visitor<T>(string Id, T Data);

/// <summary>Who is on a topic, on any node. Thread-safe and reactive. Handles are cheap, and all for one topic and type show the same.</summary>
/// <remarks>Changes are gathered and shown together, less often as the crowd grows.</remarks>
/// <typeparam name="T">An immutable type that System.Text.Json can write and read back.</typeparam>
public sealed class Presence<T>
{
    private const int MaxTopicLength = 8192;

    private readonly PresenceTable _table;

    internal Presence(PresenceTable table, string topic)
    {
        ArgumentException.ThrowIfNullOrEmpty(topic);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(topic.Length, MaxTopicLength);
        (_table, Topic, Key) = (table, topic, $"{typeof(T)} {topic}");
    }

    /// <summary>The topic's name.</summary>
    public string Topic { get; }

    /// <summary>How many tabs are there. The run does not depend on who they are, or on their data.</summary>
    public int Count => _table.ReadCount(Key);

    /// <summary>The tabs that are there, in the order they came. All readers share one list.</summary>
    public IReadOnlyList<Visitor<T>> Visitors => _table.ReadRoster(Key)?.As<T>() ?? [];

    internal string Key { get; }

    /// <summary>The topic's name. Adds no dependency.</summary>
    public override string ToString() => Topic;
}
