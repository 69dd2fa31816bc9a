using System.Globalization;
using ActorReactive.Features.Nodes;

namespace ActorReactive.Features.Users;

/// <summary>Is told, on any thread, what becomes of a sign-in. It must not block.</summary>
internal interface ISignInWatcher
{
    void Ended();

    /// <summary>The browser has been given a new cookie for it, whose claims may differ.</summary>
    void Reissued();
}

/// <summary>The sign-ins that have ended, on any node, until their cookies expire; and the sockets that rest on the others. Thread-safe.</summary>
internal sealed class SignOutList(TimeProvider time, UserSettings settings) : IFeedSource
{
    private const char ReissueMark = '~';

    private static readonly TimeSpan PeerTimeout = TimeSpan.FromSeconds(2);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, long> _ended = [];
    private readonly PriorityQueue<string, long> _byExpiry = new();
    private readonly Dictionary<string, HashSet<ISignInWatcher>> _watchers = [];

    public UserSettings Settings => settings;

    public NodeFeed? Feed { get; set; }

    public bool OutlivesNode => true;

    public bool Contains(string id)
    {
        lock (_lock)
        {
            return _ended.ContainsKey(id);
        }
    }

    /// <summary>Completes when every node that answers in time has told its watchers. The rest learn of it when they are back.</summary>
    public Task EndAsync(string id, DateTimeOffset until)
    {
        End(id, until.ToUnixTimeSeconds());
        Feed?.Publish(id, Format(until.ToUnixTimeSeconds()));
        return Feed?.FlushAsync(PeerTimeout) ?? Task.CompletedTask;
    }

    public void Reissue(string id)
    {
        Array.ForEach(WatchersOf(id), watcher => watcher.Reissued());
        Feed?.Publish(ReissueMark + id, "");
    }

    /// <summary>A sign-in that has already ended is reported at once, so a request that was authenticated just before cannot stay in.</summary>
    public void Watch(string id, ISignInWatcher watcher)
    {
        lock (_lock)
        {
            if (!_ended.ContainsKey(id))
            {
                (_watchers.GetValueOrDefault(id) ?? (_watchers[id] = [])).Add(watcher);
                return;
            }
        }

        watcher.Ended();
    }

    public void Unwatch(string id, ISignInWatcher watcher)
    {
        lock (_lock)
        {
            if (_watchers.TryGetValue(id, out var watchers) && watchers.Remove(watcher) && watchers.Count == 0)
            {
                _watchers.Remove(id);
            }
        }
    }

    public KeyValuePair<string, string>[] Snapshot()
    {
        lock (_lock)
        {
            return [.. _ended.Select(entry => KeyValuePair.Create(entry.Key, Format(entry.Value)))];
        }
    }

    public void Apply(string key, string? value)
    {
        if (key.StartsWith(ReissueMark))
        {
            Array.ForEach(WatchersOf(key[1..]), watcher => watcher.Reissued());
        }
        else if (long.TryParse(value, CultureInfo.InvariantCulture, out var until))
        {
            End(key, until);
        }
    }

    private static string Format(long seconds) => seconds.ToString(CultureInfo.InvariantCulture);

    private void End(string id, long until)
    {
        var now = time.GetUtcNow().ToUnixTimeSeconds();
        lock (_lock)
        {
            if (!_ended.ContainsKey(id))
            {
                // Room is made first: the newest entry is the one that a reconnecting tab may be racing.
                while (_byExpiry.TryPeek(out _, out var expiry) && (expiry < now || _ended.Count >= Settings.MaxSignOuts))
                {
                    _ended.Remove(_byExpiry.Dequeue());
                }

                _ended[id] = until;
                _byExpiry.Enqueue(id, until);
            }
        }

        Array.ForEach(WatchersOf(id), watcher => watcher.Ended());
    }

    private ISignInWatcher[] WatchersOf(string id)
    {
        lock (_lock)
        {
            return [.. _watchers.GetValueOrDefault(id) ?? []];
        }
    }
}
