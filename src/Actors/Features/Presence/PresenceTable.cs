using System.Text;
using System.Text.Json;
using ActorReactive.Features.Nodes;
using ActorReactive.Features.Users;

namespace ActorReactive.Features.Presence;

/// <summary>Every visitor that this node knows of, its own and other nodes', and the reactive view of them by topic. Thread-safe.</summary>
internal sealed class PresenceTable(ReactiveRuntime runtime, UserSettings settings) : IFeedSource
{
    private const int VisitorsPerInterval = 100;
    private const int MaxIntervals = 100;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, (PresenceEntry Entry, bool IsLocal)> _entries = [];
    private readonly Dictionary<string, Topic> _topics = [];

    // Readers depend on one key each, so a topic needs no object while nobody is on it.
    private readonly ReactiveDictionary<string, Roster> _rosters = new();
    private readonly ReactiveDictionary<string, int> _counts = new();
    private long _lastArrival;

    public UserSettings Settings => settings;

    public NodeFeed? Feed { get; set; }

    public bool OutlivesNode => false;

    /// <summary>Keeps a visit on the topic that a reactive function names.</summary>
    public ReactiveLoop Follow(Action move) => runtime.Autorun(move);

    public int ReadCount(string topic) => _counts.GetValueOrDefault(topic);

    public Roster? ReadRoster(string topic) => _rosters.GetValueOrDefault(topic);

    /// <summary>The time, made unique on this node.</summary>
    public long NextArrival()
    {
        var now = runtime.Time.GetUtcNow().UtcTicks;
        lock (_lock)
        {
            return _lastArrival = Math.Max(_lastArrival + 1, now);
        }
    }

    /// <summary>Reads the data back too, so that a type which cannot be read fails its writer and not everyone else's render.</summary>
    public string Encode<T>(T data)
    {
        try
        {
            var json = JsonSerializer.SerializeToUtf8Bytes(data, PresenceEntry.Format);
            if (json.Length > Settings.MaxPresenceSize)
            {
                throw new ArgumentException($"A visitor's data is {json.Length} bytes as JSON, and the limit is {Settings.MaxPresenceSize} (actor-reactive.users.max-presence-size).", nameof(data));
            }

            JsonSerializer.Deserialize<T>(json, PresenceEntry.Format);
            return Encoding.UTF8.GetString(json);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            throw new ArgumentException($"A visitor's data of type {typeof(T).Name} cannot be written as JSON and read back: {error.Message}", nameof(data), error);
        }
    }

    /// <summary>Adds, changes or, with null, removes one of this node's visitors.</summary>
    public void Put(string id, PresenceEntry? entry)
    {
        lock (_lock)
        {
            if (Store(id, entry, isLocal: true))
            {
                Feed?.Publish(id, entry is null ? null : JsonSerializer.Serialize(entry));
            }
        }
    }

    public KeyValuePair<string, string>[] Snapshot()
    {
        PresenceEntry[] local;
        lock (_lock)
        {
            local = [.. _entries.Values.Where(known => known.IsLocal).Select(known => known.Entry)];
        }

        return Array.ConvertAll(local, entry => KeyValuePair.Create(entry.Id, JsonSerializer.Serialize(entry)));
    }

    public void Apply(string key, string? value)
    {
        var entry = value is null ? null : JsonSerializer.Deserialize<PresenceEntry>(value);
        lock (_lock)
        {
            Store(key, entry, isLocal: false);
        }
    }

    private bool Store(string id, PresenceEntry? entry, bool isLocal)
    {
        var old = _entries.GetValueOrDefault(id).Entry;
        if ((old?.Topic, old?.Since, old?.Json) == (entry?.Topic, entry?.Since, entry?.Json))
        {
            return false;
        }

        if (old is not null)
        {
            _entries.Remove(id);
            Change(old.Topic).Remove(old);
        }

        if (entry is not null)
        {
            _entries[id] = (entry, isLocal);
            Change(entry.Topic).Add(entry);
        }

        return true;
    }

    private HashSet<PresenceEntry> Change(string name)
    {
        var topic = _topics.GetValueOrDefault(name) ?? (_topics[name] = new(name));
        topic.HasChanged = true;
        if (!topic.IsPublishing)
        {
            // Off this thread, whose batch would hold the write back and could commit it after a later one.
            topic.IsPublishing = true;
            ThreadPool.UnsafeQueueUserWorkItem(topic => _ = PublishAsync(topic), topic, preferLocal: false);
        }

        return topic.Entries;
    }

    // An update costs a render for each visitor, so the pause grows with the crowd and renders a second stay level.
    // It limits real work, so it is in real time.
    private async Task PublishAsync(Topic topic)
    {
        while (TakeChanges(topic) is { } entries)
        {
            Array.Sort(entries, static (a, b) => a.Since != b.Since ? a.Since.CompareTo(b.Since) : string.CompareOrdinal(a.Id, b.Id));
            ReactiveScope.Batch(() => Show(topic.Name, entries));
            await Task.Delay(Settings.PresenceInterval * Math.Clamp((double)entries.Length / VisitorsPerInterval, 1, MaxIntervals)).ConfigureAwait(false);
        }
    }

    private PresenceEntry[]? TakeChanges(Topic topic)
    {
        lock (_lock)
        {
            (topic.IsPublishing, topic.HasChanged) = (topic.HasChanged, false);
            if (!topic.IsPublishing && topic.Entries.Count == 0)
            {
                _topics.Remove(topic.Name);
            }

            return topic.IsPublishing ? [.. topic.Entries] : null;
        }
    }

    private void Show(string topic, PresenceEntry[] entries)
    {
        if (entries.Length == 0)
        {
            _rosters.Remove(topic);
            _counts.Remove(topic);
        }
        else
        {
            (_rosters[topic], _counts[topic]) = (new(entries), entries.Length);
        }
    }

    private sealed class Topic(string name)
    {
        public string Name => name;

        public HashSet<PresenceEntry> Entries { get; } = [];

        public bool HasChanged { get; set; }

        public bool IsPublishing { get; set; }
    }
}
