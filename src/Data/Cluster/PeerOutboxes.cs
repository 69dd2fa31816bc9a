using System.Collections.Concurrent;
using ActorReactive.Data.Changes;

namespace ActorReactive.Data.Cluster;

/// <summary>This node's commits, kept for each node that has lately asked for them. Thread-safe.</summary>
/// <param name="feeds">The feeds.</param>
/// <param name="nudge">Tells a node that a database has commits for it.</param>
internal sealed class PeerOutboxes(ChangeFeeds feeds, Action<string, string> nudge)
{
    private const int KeptMilliseconds = 30_000;

    private readonly ConcurrentDictionary<(string Node, string Database), Outbox> _outboxes = [];

    /// <summary>If the last reply did not arrive, or this is the first, anything may have changed.</summary>
    public PeerReply Reply(string node, PeerRequest request)
    {
        lock (_outboxes)
        {
            var outbox = _outboxes.GetOrAdd((node, request.Database), key => new(feeds.Named(key.Database), () => nudge(key.Node, key.Database)));
            (outbox.IsNudged, outbox.AskedAt) = (false, Environment.TickCount64);
            var committed = outbox.Feed.Take(outbox.Inbox).Changes;
            committed.IsEverything |= request.Seen != outbox.Serial;
            return new(++outbox.Serial, committed, outbox.Feed.InDoubt(outbox.Inbox));
        }
    }

    public void DropUnused()
    {
        lock (_outboxes)
        {
            foreach (var (key, outbox) in _outboxes.Where(each => Environment.TickCount64 - each.Value.AskedAt > KeptMilliseconds))
            {
                _outboxes.TryRemove(key, out _);
                outbox.Feed.Unsubscribe(outbox.Inbox);
            }
        }
    }

    private sealed class Outbox
    {
        public volatile bool IsNudged;

        public Outbox(ChangeFeed feed, Action nudge) => (Feed, Inbox) = (feed, feed.Subscribe(
            () =>
            {
                if (!Interlocked.Exchange(ref IsNudged, true))
                {
                    nudge();
                }
            },
            isForPeer: true));

        public ChangeFeed Feed { get; }

        public ChangeFeed.Inbox Inbox { get; }

        public long Serial { get; set; } = Random.Shared.NextInt64(1, long.MaxValue / 2);

        public long AskedAt { get; set; }
    }
}
