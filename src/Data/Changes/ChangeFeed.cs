namespace ActorReactive.Data.Changes;

/// <summary>
/// Carries the changes of one database from its writers to whoever refreshes queries. A write is open from before it can
/// commit until after it has, so a snapshot holds no write that is neither open nor in the inboxes. Thread-safe.
/// </summary>
internal sealed class ChangeFeed(string name)
{
    private static long _lastCommit;

    private readonly Lock _lock = new();
    private readonly HashSet<OpenWrite> _open = [];
    private volatile Inbox[] _inboxes = [];
    private long _latest;

    /// <summary>The number of the latest commit to any database.</summary>
    public static long LastCommit => Volatile.Read(ref _lastCommit);

    public string Name => name;

    /// <summary>The number of the latest commit to this database.</summary>
    public long Latest => Volatile.Read(ref _latest);

    /// <summary>While this is false, a writer need not work out what it changes.</summary>
    public bool IsRead => _inboxes.Length > 0;

    public bool IsReadHere => Array.Exists(_inboxes, inbox => !inbox.IsForPeer);

    /// <param name="arrived">Called on the writer's thread after each commit.</param>
    /// <param name="isForPeer">Whether it is emptied for another node, which hears of a third node's changes by itself.</param>
    public Inbox Subscribe(Action arrived, bool isForPeer = false)
    {
        lock (_lock)
        {
            _inboxes = [.. _inboxes, new(arrived, isForPeer)];
            return _inboxes[^1];
        }
    }

    public void Unsubscribe(Inbox inbox)
    {
        lock (_lock)
        {
            _inboxes = Array.FindAll(_inboxes, each => each != inbox);
        }
    }

    /// <param name="changes">What the write may change.</param>
    /// <param name="awaitsKeys">Whether it will know more in a moment, once the database has made its keys.</param>
    public OpenWrite Open(ChangeSet changes, bool awaitsKeys = false)
    {
        var write = new OpenWrite(changes, awaitsKeys ? new(TaskCreationOptions.RunContinuationsAsynchronously) : null);
        lock (_lock)
        {
            _open.Add(write);
        }

        return write;
    }

    public void Extend(OpenWrite write, ChangeSet more)
    {
        lock (_lock)
        {
            write.Changes.Add(more);
        }
    }

    /// <param name="write">The write.</param>
    /// <param name="committed">What it may have changed, or null if it was rolled back.</param>
    public void Close(OpenWrite write, ChangeSet? committed)
    {
        Deliver(committed, isFromPeer: false, write);
        write.Closed?.TrySetResult();
    }

    /// <summary>Even an empty set has every reader of the feed look.</summary>
    public void Publish(ChangeSet committed, bool isFromPeer = false) => Deliver(committed, isFromPeer, null);

    /// <summary>Empties an inbox. It then has had every commit up to the number given.</summary>
    public (ChangeSet Changes, long Through) Take(Inbox inbox)
    {
        lock (_lock)
        {
            var taken = inbox.Changes;
            inbox.Changes = new();
            return (taken, LastCommit);
        }
    }

    /// <summary>What a snapshot taken before this call may hold, beyond what has been taken from the inbox.</summary>
    public ChangeSet InDoubt(Inbox inbox)
    {
        lock (_lock)
        {
            return _open.Aggregate(new ChangeSet().Add(inbox.Changes), (all, write) => all.Add(write.Changes));
        }
    }

    /// <summary>Completes when the inserts that are open now have their keys, and so concern fewer queries.</summary>
    public Task WhenKeysAreKnown()
    {
        lock (_lock)
        {
            return Task.WhenAll(_open.Select(write => write.Closed?.Task).OfType<Task>());
        }
    }

    private void Deliver(ChangeSet? committed, bool isFromPeer, OpenWrite? closing)
    {
        Inbox[] told;
        lock (_lock)
        {
            _ = closing is not null && _open.Remove(closing);
            if (committed is null)
            {
                return;
            }

            Volatile.Write(ref _latest, committed.Commit = Interlocked.Increment(ref _lastCommit));
            told = isFromPeer ? Array.FindAll(_inboxes, inbox => !inbox.IsForPeer) : _inboxes;
            foreach (var inbox in told)
            {
                inbox.Changes.Add(committed);
            }
        }

        foreach (var inbox in told)
        {
            inbox.Arrived();
        }
    }

    /// <summary>The commits that one reader of the feed has yet to take, as one set.</summary>
    internal sealed class Inbox(Action arrived, bool isForPeer)
    {
        public Action Arrived => arrived;

        public bool IsForPeer => isForPeer;

        public ChangeSet Changes { get; set; } = new();
    }

    /// <summary>A write that may commit at any moment.</summary>
    internal sealed class OpenWrite(ChangeSet changes, TaskCompletionSource? closed)
    {
        public ChangeSet Changes => changes;

        public TaskCompletionSource? Closed => closed;
    }
}
