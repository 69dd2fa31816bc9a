using ActorReactive.Graph;
using Akka.Actor;

namespace ActorReactive;

/// <summary>
/// The subscriptions of one actor, such as a page, shared by its many readers. Used only on that actor's thread.
/// The owner must dispose it in <c>PostStop</c>: that is how its sources learn that it is gone.
/// </summary>
internal sealed class ReaderSet(ReactiveRuntime runtime, IActorRef owner) : IDisposable
{
    private const string WriteBan =
        "A page must not write variables while rendering. Write in an event handler or a lifecycle callback, or compute the value with a DerivedValue.";

    private readonly PassSignal _signal = new(runtime.Flushes, owner);
    private readonly ReadIndex _index = new();
    private Dictionary<Reader, RunMemos>? _memos;
    private Snapshot? _snapshot;
    private Epoch? _epoch;
    private bool _disposed;

    /// <summary>What the readers depend on, for diagnostics.</summary>
    public IEnumerable<Source> Sources => _index.Sources;

    /// <summary>The snapshot of the pass under way, for diagnostics.</summary>
    public Snapshot? Snapshot => _snapshot;

    /// <summary>
    /// Returns false if the message is not the graph's. Otherwise calls <paramref name="onInvalidated"/> if something may be
    /// stale. An owner that begins no pass in it hears nothing more until it does begin one.
    /// </summary>
    public bool Receive(object message, Action onInvalidated)
    {
        if (message is not GraphProtocol.Invalidate)
        {
            return false;
        }

        if (_signal.Take() is { } epoch)
        {
            var pass = _index.Pass;
            try
            {
                using var frame = RunContext.EnterApart(null, epoch, _signal);
                onInvalidated();
            }
            finally
            {
                if (pass == _index.Pass)
                {
                    _signal.Mute();
                }

                epoch.Release();
            }
        }

        return true;
    }

    /// <summary>Pins the latest commit and appends each reader that is stale there, unless it was reported before and has not run since.</summary>
    public void BeginPass(List<Reader> stale)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        var (earlierEpoch, earlierSnapshot) = (_epoch, _snapshot);
        _epoch = _signal.BeginPass(earlierEpoch);
        _snapshot = Timeline.Pin();
        earlierEpoch?.Release();
        earlierSnapshot?.Unpin();

        using var frame = RunContext.EnterApart(_snapshot, _epoch, _signal);
        _index.FindStale(frame.Context, _snapshot, stale);
    }

    /// <summary>Runs <paramref name="body"/> on the pass's snapshot and makes what it read the reader's dependencies. Its exception is returned, not thrown.</summary>
    public RunResult<T> Run<TState, T>(Reader reader, TState state, Func<TState, T> body)
    {
        using var frame = RunContext.EnterApart(_snapshot ?? throw new InvalidOperationException("Call BeginPass before Run."), _epoch, _signal);
        frame.Context.WriteBan = WriteBan;
        RunMemos? memos = null;
        _memos?.Remove(reader, out memos);
        using var run = new ScopedRun(frame.Context, memos);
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
            _signal.NoteCause(run.Scope.Cause, _epoch!);
            _index.Link(reader, run.Scope.Reads, _snapshot);
        }

        return result;
    }

    /// <summary>Drops the reader's dependencies. Sources left without a reader are forgotten at the next <see cref="EndPass"/>.</summary>
    public void Remove(Reader reader)
    {
        _memos?.Remove(reader);
        _index.Link(reader, [], null);
    }

    /// <summary>Unpins, and sends the reads and forgets that are due.</summary>
    public void EndPass()
    {
        if (_snapshot is null)
        {
            return;
        }

        _index.Settle(runtime, _signal, _snapshot.Commit, _epoch!);
        ReleasePass();
    }

    /// <summary>Forgets every source and releases any flush that waits for this set.</summary>
    public void Dispose()
    {
        _disposed = true;
        foreach (var source in Sources)
        {
            SourcePort.Forget(runtime, source, _signal, _epoch);
        }

        _index.Clear();
        _memos = null;
        _signal.Close();
        ReleasePass();
    }

    private void ReleasePass()
    {
        _snapshot?.Unpin();
        _epoch?.Release();
        (_snapshot, _epoch) = (null, null);
    }
}
