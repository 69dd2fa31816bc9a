using ActorReactive.State.Model;
using Akka.Actor;
using static ActorReactive.State.OwnerProtocol;

namespace ActorReactive.State.Owners;

/// <summary>The mirrors of one document, and what it takes to bring each up to date.</summary>
internal sealed class Subscribers(IActorRef self, StateSettings settings, Func<TimeSpan> clock)
{
    private const int MaxRecentCommits = 256;
    private const int MissedSyncsAllowed = 4;
    private const int LargeCopySize = 256 << 10;

    private readonly Dictionary<string, Subscriber> _byWriter = [];

    // Under load a Sync nearly always crosses a few changes, and must not cost a copy of the whole document.
    private readonly Queue<(Changed Message, long Size)> _recent = [];
    private long _recentSize;

    public IEnumerable<string> Writers => _byWriter.Keys;

    public bool IsEmpty => _byWriter.Count == 0;

    public long VersionOf(string writer) => _byWriter[writer].Version;

    /// <summary>Records that a mirror is alive and has <paramref name="version"/>. True if it is new.</summary>
    public bool Renew(string writer, ICanTell mirror, long version)
    {
        var isNew = !_byWriter.TryGetValue(writer, out var known);
        _byWriter[writer] = new(mirror, clock()) { Version = version, CopiedAt = known?.CopiedAt };
        if (isNew)
        {
            Send(writer, new Subscribed());
        }

        return isNew;
    }

    public void Remove(string writer) => _byWriter.Remove(writer);

    public void RemoveSilent()
    {
        foreach (var (writer, subscriber) in _byWriter)
        {
            if (clock() - subscriber.Seen > settings.SyncInterval * MissedSyncsAllowed)
            {
                _byWriter.Remove(writer);
            }
        }
    }

    public void Send(string writer, IWireMessage message) => _byWriter.GetValueOrDefault(writer)?.Mirror.Tell(message, self);

    public void Broadcast(Changed changed)
    {
        var size = changed.Commit.Size;
        _recent.Enqueue((changed, size));
        _recentSize += size;
        while (_recent.Count > MaxRecentCommits || _recentSize > 2 * settings.MaxWriteSize)
        {
            _recentSize -= _recent.Dequeue().Size;
        }

        foreach (var subscriber in _byWriter.Values)
        {
            subscriber.Mirror.Tell(changed, self);
            subscriber.Version = Math.Max(subscriber.Version, changed.Version);
        }
    }

    public void ForgetRecent()
    {
        _recent.Clear();
        _recentSize = 0;
    }

    public void CatchUp(string writer, Document document)
    {
        if (!_byWriter.TryGetValue(writer, out var subscriber) || subscriber.Version >= document.Version)
        {
            return;
        }

        var isRecent = subscriber.Version != NoVersion && _recent.TryPeek(out var oldest) && oldest.Message.Version <= subscriber.Version + 1;
        if (!isRecent && document.Entries.Size > LargeCopySize)
        {
            // A mirror keeps asking while a large copy is on its way. More copies would hold up the cluster's heartbeats.
            if (clock() - subscriber.CopiedAt < settings.SyncInterval)
            {
                return;
            }

            subscriber.CopiedAt = clock();
        }

        var missed = isRecent ? _recent.Select(recent => recent.Message).Where(changed => changed.Version > subscriber.Version) : CopyOf(document, writer);
        foreach (var message in missed)
        {
            subscriber.Mirror.Tell(message, self);
        }

        subscriber.Version = document.Version;
    }

    // In parts, so that a document of any size fits the transport's frames.
    private IEnumerable<IWireMessage> CopyOf(Document document, string writer)
    {
        var part = new List<Change>();
        var (offset, size, total) = (0, 0L, document.Entries.Order.Count);
        foreach (var (key, value) in document.Entries.Entries)
        {
            if (size >= settings.MaxWriteSize)
            {
                yield return Part();
                (offset, size) = (offset + part.Count, 0);
                part.Clear();
            }

            part.Add(new(key, value.Json));
            size += part[^1].Size;
        }

        yield return Part();

        Copy Part() => new(document.Version, offset, total, [.. part], document.LastSequenceOf(writer), document.ForgottenThrough);
    }

    private sealed record Subscriber(ICanTell Mirror, TimeSpan Seen)
    {
        public long Version { get; set; }

        public TimeSpan? CopiedAt { get; set; }
    }
}
