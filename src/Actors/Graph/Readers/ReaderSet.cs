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

    private readonly Signal _signal = new(runtime.Flushes, owner);
    private SourceTable _variables;
    private SourceTable _derived;
    private List<SharedRead>? _touched;
    private Dictionary<Reader, RunMemos>? _memos;
    private Snapshot? _snapshot;
    private Epoch? _epoch;
    private long _logPosition;
    private int _pass;
    private bool _disposed;

    /// <summary>What the readers depend on, for diagnostics.</summary>
    public IEnumerable<Source> Sources => [.. _variables.Items.ToArray().Concat(_derived.Items.ToArray()).Select(read => read.Source)];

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
            var pass = _pass;
            try
            {
                using var frame = RunContext.EnterApart(epoch: epoch);
                onInvalidated();
            }
            finally
            {
                if (pass == _pass)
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
        _pass++;

        using var frame = RunContext.EnterApart(_snapshot, _epoch);
        CheckVariables(frame.Context, _snapshot.LogPosition, stale);
        foreach (var read in _derived.Items)
        {
            CheckDerived(read, frame.Context, stale);
        }
    }

    /// <summary>Runs <paramref name="body"/> on the pass's snapshot and makes what it read the reader's dependencies. Its exception is returned, not thrown.</summary>
    public RunResult<T> Run<TState, T>(Reader reader, TState state, Func<TState, T> body)
    {
        using var frame = RunContext.EnterApart(_snapshot ?? throw new InvalidOperationException("Call BeginPass before Run."), _epoch);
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
            Link(reader, run.Scope.Reads);
        }

        return result;
    }

    /// <summary>Drops the reader's dependencies. Sources left without a reader are forgotten at the next <see cref="EndPass"/>.</summary>
    public void Remove(Reader reader)
    {
        _memos?.Remove(reader);
        Link(reader, []);
    }

    /// <summary>Unpins, and sends the reads and forgets that are due.</summary>
    public void EndPass()
    {
        if (_snapshot is null)
        {
            return;
        }

        _touched?.ForEach(Settle);
        _touched = null;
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

        (_variables, _derived, _touched, _memos) = (default, default, null, null);
        _signal.Close();
        ReleasePass();
    }

    private void CheckVariables(RunContext context, long logEnd, List<Reader> stale)
    {
        var logStart = _logPosition;
        _logPosition = logEnd;
        if (logEnd - logStart < _variables.Items.Length && ChangeLog.Reaches(logStart))
        {
            for (var position = logStart; position < logEnd; position++)
            {
                if (_variables.Find(ChangeLog.IdAt(position)) is { } read)
                {
                    Check(read, context, stale);
                }
            }

            if (ChangeLog.Reaches(logStart))
            {
                return;
            }
        }

        foreach (var read in _variables.Items)
        {
            Check(read, context, stale);
        }
    }

    // Goes through a reader's sources in the order read, so that a value behind a guard that changed is not computed.
    private void CheckDerived(SharedRead derived, RunContext context, List<Reader> stale)
    {
        foreach (var reader in derived)
        {
            if (derived.CheckedInPass == _pass)
            {
                return;
            }

            if (reader.SharedReads is not SharedRead[] reads)
            {
                CheckUnlessStale(reader, derived, context, stale);
                continue;
            }

            for (var i = 0; i < reads.Length && !reader.ReportedStale; i++)
            {
                CheckUnlessStale(reader, reads[i], context, stale);
            }
        }
    }

    private void CheckUnlessStale(Reader reader, SharedRead read, RunContext context, List<Reader> stale)
    {
        if (!reader.ReportedStale && read.Source is not VariableNode)
        {
            Check(read, context, stale);
        }
    }

    private void Check(SharedRead read, RunContext context, List<Reader> stale)
    {
        if (read.CheckedInPass == _pass)
        {
            return;
        }

        read.CheckedInPass = _pass;
        if (read.Source.Resolve(context).Is(read.Version))
        {
            return;
        }

        foreach (var reader in read)
        {
            if (!reader.ReportedStale)
            {
                reader.ReportedStale = true;
                stale.Add(reader);
            }
        }
    }

    private void Link(Reader reader, ReadOnlySpan<Dependency> dependencies)
    {
        reader.ReportedStale = false;
        var sole = reader.SharedReads as SharedRead;
        ReadOnlySpan<SharedRead> previous = sole is null ? (SharedRead[]?)reader.SharedReads : new ReadOnlySpan<SharedRead>(in sole);
        var same = previous.Length == dependencies.Length;
        for (var i = 0; same && i < previous.Length; i++)
        {
            same = previous[i].Source == dependencies[i].Source;
            previous[i].Version = same ? dependencies[i].Version : previous[i].Version;
        }

        if (same || _disposed)
        {
            return;
        }

        foreach (var read in previous)
        {
            read.Remove(reader);
            if (!read.HasReaders)
            {
                (_touched ??= []).Add(read);
            }
        }

        var many = dependencies.Length > 1 ? new SharedRead[dependencies.Length] : null;
        for (var i = 0; i < many?.Length; i++)
        {
            many[i] = Join(reader, dependencies[i]);
        }

        reader.SharedReads = dependencies.Length == 1 ? Join(reader, dependencies[0]) : many;
    }

    private SharedRead Join(Reader reader, Dependency dependency)
    {
        ref var table = ref TableOf(dependency.Source);
        if (table.Find(dependency.Source.Id) is not { } read)
        {
            table.Add(read = new(dependency.Source));
            (_touched ??= []).Add(read);
        }

        read.Version = dependency.Version;
        read.Add(reader);
        return read;
    }

    private void Settle(SharedRead read)
    {
        ref var table = ref TableOf(read.Source);
        if (read.HasReaders && !read.IsSubscribed)
        {
            read.IsSubscribed = true;
            SourcePort.Read(runtime, read.Source, _signal, _snapshot!.Commit, _epoch!);
        }
        else if (!read.HasReaders && table.Find(read.Source.Id) == read)
        {
            table.Remove(read);
            if (read.IsSubscribed)
            {
                SourcePort.Forget(runtime, read.Source, _signal, _epoch);
            }
        }
    }

    private ref SourceTable TableOf(Source source) => ref source is VariableNode ? ref _variables : ref _derived;

    private void ReleasePass()
    {
        _snapshot?.Unpin();
        _epoch?.Release();
        (_snapshot, _epoch) = (null, null);
    }
}
