using System.Collections.Concurrent;
using System.Text.Json;
using ActorReactive.Data.Changes;

namespace ActorReactive.Data.Cluster;

/// <summary>
/// Brings the commits of the cluster's other nodes into this one's feeds. A reader asks, when it is nudged and every two seconds,
/// so a lost message only delays. While a node may be writing unheard, everything counts as changed. Thread-safe.
/// </summary>
internal sealed class Peers : IDisposable
{
    private const int LostNodeMilliseconds = 60_000;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<(string Node, ChangeFeed Feed), Link> _links = [];
    private readonly ChangeFeeds _feeds;
    private readonly PeerOutboxes _outboxes;
    private readonly NodeChannel _channel;
    private readonly PeriodicTimer _timer = new(Heartbeat);
    private long _lostUntil;

    public Peers(ReactiveRuntime runtime, ChangeFeeds feeds)
    {
        (_feeds, _outboxes) = (feeds, new(feeds, (node, database) => Detach(() => AskAsync(node, new(database, true, 0)))));
        _channel = new(runtime, "ActorReactive.Data/1", Answer);
        Detach(BeatAsync);
    }

    /// <summary>Takes in what the other nodes have committed, and gives what they may have committed beyond that by now.</summary>
    public async Task<ChangeSet> PullAsync(ChangeFeed feed, bool triesSilentNodes = false)
    {
        var peers = _channel.Peers;
        foreach (var lost in _links.Keys.Where(link => !peers.Contains(link.Node)))
        {
            Volatile.Write(ref _lostUntil, Environment.TickCount64 + LostNodeMilliseconds);
            _links.TryRemove(lost, out _);
        }

        var open = await Task.WhenAll(peers.Select(node => PullAsync(node, feed, triesSilentNodes))).ConfigureAwait(false);
        return open.Aggregate(new ChangeSet { IsEverything = _channel.IsIsolated || Environment.TickCount64 < Volatile.Read(ref _lostUntil) }, (all, each) => all.Add(each));
    }

    public void Dispose()
    {
        _timer.Dispose();
        _channel.Dispose();
    }

    private static void Detach(Func<Task> work)
    {
        using var detached = ExecutionContext.SuppressFlow();
        _ = Task.Run(work);
    }

    private byte[] Answer(string node, byte[] bytes)
    {
        var request = JsonSerializer.Deserialize<PeerRequest>(bytes)!;
        if (!request.IsNudge)
        {
            return JsonSerializer.SerializeToUtf8Bytes(_outboxes.Reply(node, request));
        }

        if (_feeds.Named(request.Database) is { IsReadHere: true } feed)
        {
            Detach(() => PullAsync(node, feed, triesSilentNode: true));
        }

        return [];
    }

    private async Task BeatAsync()
    {
        while (await _timer.WaitForNextTickAsync().ConfigureAwait(false))
        {
            _outboxes.DropUnused();
            await Task.WhenAll(_feeds.All.Where(feed => feed.IsReadHere).Select(async feed =>
            {
                if ((await PullAsync(feed, triesSilentNodes: true).ConfigureAwait(false)).IsEverything)
                {
                    feed.Publish(ChangeSet.Everything(), isFromPeer: true);
                }
            })).ConfigureAwait(false);
        }
    }

    // A node that has not answered is left to the heartbeat, so that each refresh does not wait for it anew.
    private async Task<ChangeSet> PullAsync(string node, ChangeFeed feed, bool triesSilentNode)
    {
        var link = _links.GetOrAdd((node, feed), _ => new());
        if ((link.IsSilent && !triesSilentNode) || !await link.Turn.WaitAsync(Patience).ConfigureAwait(false))
        {
            return ChangeSet.Everything();
        }

        try
        {
            (var isAnswered, var bytes) = await AskAsync(node, new(feed.Name, false, link.Seen)).ConfigureAwait(false);
            link.IsSilent = !isAnswered;
            if (bytes is null)
            {
                return new() { IsEverything = !isAnswered };
            }

            var reply = JsonSerializer.Deserialize<PeerReply>(bytes)!;
            link.Seen = reply.Serial;
            if (!reply.Committed.IsEmpty)
            {
                feed.Publish(reply.Committed, isFromPeer: true);
            }

            return reply.Open;
        }
        finally
        {
            link.Turn.Release();
        }
    }

    private async Task<(bool IsAnswered, byte[]? Reply)> AskAsync(string node, PeerRequest request)
    {
        try
        {
            return (true, await _channel.AskAsync(node, JsonSerializer.SerializeToUtf8Bytes(request), Patience).ConfigureAwait(false));
        }
        catch (IOException)
        {
            return (false, null);
        }
    }

    private sealed class Link
    {
        public SemaphoreSlim Turn { get; } = new(1);

        public long Seen { get; set; }

        public bool IsSilent { get; set; }
    }
}
