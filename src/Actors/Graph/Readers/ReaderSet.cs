using ActorReactive.Graph.Actors;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;
using Akka.Actor;

namespace ActorReactive.Graph.Readers;

/// <summary>
/// How an actor subscribes: a loop for its one reader, a page for its many. It works in passes, each on one snapshot. Used
/// only on that actor's thread. The owner must dispose it as it stops, which is how its sources learn that it is gone.
/// </summary>
internal sealed class ReaderSet(GraphRuntime graph, IActorRef? owner) : IDisposable
{
    private readonly Subscriptions _subscriptions = new();
    private Dictionary<Reader, RunMemos>? _memos;
    private bool _hasPassed;
    private bool _disposed;

    public PassSignal Signal { get; } = new(graph.Flushes, owner);

    /// <summary>What the readers depend on, for diagnostics.</summary>
    public IEnumerable<Source> Sources => _subscriptions.All.ToArray().Select(subscription => subscription.Source);

    /// <summary>The snapshot of the pass under way.</summary>
    public Snapshot? Snapshot { get; private set; }

    /// <summary>The newest write from outside any loop that has led to a run here.</summary>
    public long Origin { get; private set; }

    /// <summary>
    /// Returns false if the message is not the graph's. Otherwise calls <paramref name="onInvalidated"/> if something may be
    /// stale. An owner that begins no pass in it hears nothing more until it does begin one.
    /// </summary>
    public bool Receive(object message, Action onInvalidated)
    {
        if (message is not (GraphProtocol.Invalidate or Actors.Signal.WakeUp))
        {
            return false;
        }

        using var lease = Signal.Take(message);
        if (lease.Epoch is not null)
        {
            _hasPassed = false;
            try
            {
                onInvalidated();
            }
            finally
            {
                if (!_hasPassed)
                {
                    Signal.Mute();
                }
            }
        }

        return true;
    }

    /// <summary>Pins the latest commit until the result is disposed, which also sends the reads and forgets that are due.</summary>
    public Pass BeginPass()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        var lease = Signal.BeginPass();
        (_hasPassed, Snapshot) = (true, Timeline.Pin());
        return new(this, lease);
    }

    /// <summary>Moves the pass on to the latest commit.</summary>
    public void Advance()
    {
        var earlier = Snapshot!;
        Snapshot = Timeline.Pin();
        earlier.Unpin();
    }

    /// <summary>Marks each reader that is stale at the pass's snapshot, and appends it unless it was reported before and has not run since.</summary>
    public void FindStale(List<Reader>? stale)
    {
        using var frame = RunContext.Apart(Snapshot);
        NoteOrigin(_subscriptions.FindStale(frame.Context, stale));
    }

    /// <summary>Runs <paramref name="body"/>, which may not write, on the pass's snapshot. Its exception is returned, not thrown.</summary>
    public RunResult<T> Run<TState, T>(Reader reader, TState state, Func<TState, T> body)
    {
        using var frame = RunContext.Rendering(Snapshot ?? throw new InvalidOperationException("Call BeginPass before Run."));
        return Track(reader, state, body);
    }

    /// <summary>Runs <paramref name="body"/> in the thread's present mode, and makes what it read the reader's dependencies.</summary>
    public RunResult<T> Track<TState, T>(Reader reader, TState state, Func<TState, T> body)
    {
        RunMemos? memos = null;
        _memos?.Remove(reader, out memos);
        using var run = new ScopedRun(RunContext.Active!, memos);
        RunResult<T> result;
        try
        {
            result = new(body(state), null, run.Scope.IsBlocked);
        }
        catch (Exception exception)
        {
            result = new(default, exception, run.Scope.IsBlocked);
        }

        if (RunMemos.Finish(run.Scope) is { } kept)
        {
            (_memos ??= new(ReferenceEqualityComparer.Instance))[reader] = kept;
        }

        if (!_disposed)
        {
            NoteOrigin(run.Scope.Origin);
            _subscriptions.Link(reader, run.Scope.Reads);
        }

        return result;
    }

    /// <summary>Whether the reader's last run left dependencies, or values for its next.</summary>
    public bool HoldsAnythingFor(Reader reader) => !reader.Subscriptions.IsEmpty || _memos?.ContainsKey(reader) == true;

    /// <summary>Drops the reader's dependencies. Sources left without a reader are forgotten at the end of the next pass.</summary>
    public void Remove(Reader reader)
    {
        _memos?.Remove(reader);
        _subscriptions.Link(reader, []);
    }

    /// <summary>Forgets every source and releases any flush that waits for this set.</summary>
    public void Dispose()
    {
        // One lease for all, so that no flush can end between one forget and the next.
        using var lease = graph.Flushes.Join();
        (_disposed, _memos) = (true, null);
        _subscriptions.ForgetAll(graph, Signal);
        Signal.Close();
    }

    private void NoteOrigin(long origin)
    {
        if (origin > Origin)
        {
            Signal.NoteNews(Origin = origin);
        }
    }

    private void EndPass()
    {
        var snapshot = Snapshot!;
        Snapshot = null;
        snapshot.Unpin();
        _subscriptions.Settle(graph, Signal, snapshot.Commit);
    }

    /// <summary>A pass under way. It holds back flushes, and cannot outlive the method that began it.</summary>
    internal readonly ref struct Pass(ReaderSet readers, FlushLease lease)
    {
        private readonly FlushLease _lease = lease;

        public void Dispose()
        {
            using var held = _lease;
            readers.EndPass();
        }
    }
}
