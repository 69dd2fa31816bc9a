using System.Runtime.ExceptionServices;
using ActorReactive.Graph.Store;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Graph.Runs;

/// <summary>
/// What makes a batch safe for code that does not know it is in one, such as an event handler or a loop's body: work that
/// it starts comes after its writes so far, and an update that it loses is logged. One serves a series of batches.
/// </summary>
internal class ImplicitBatch(ILogger log)
{
    private volatile StartedWork? _started;
    private ExceptionDispatchInfo? _failure;
    private bool _isSplit;

    public ILogger Log => log;

    /// <summary>See <see cref="Revision.Origin"/>; null unless this is a loop.</summary>
    public virtual long? Origin => null;

    /// <summary>False for a loop, which runs again if what it read has changed.</summary>
    public virtual bool ChecksForLostUpdates => true;

    public bool HasStartedWork => _started is not null;

    /// <summary>Keeps started work from committing the thread's batch until the result is disposed.</summary>
    public static Whole KeepWhole(RunContext context) => KeepWhole(context.Mode == RunMode.Batch ? context.Drafts as WriteBatch : null);

    public static Whole KeepWhole(WriteBatch? batch) => new(batch?.Implicit is null ? null : batch);

    /// <summary>Runs <paramref name="body"/> as a batch, and returns whether it changed a variable.</summary>
    public bool Run<TState>(TState state, Action<TState> body) => WriteBatch.Run(state, body, this);

    /// <summary>Called on the batch's thread, which is keeping it whole.</summary>
    public void Wrote(WriteBatch batch)
    {
        if (_started is not { IsWaiting: true })
        {
            _started?.Leave();
            (_started = new(batch, this)).Begin();
        }
    }

    public void Committed(WriteBatch batch, ReadOnlySpan<Change> changes)
    {
        _started?.Release();
        foreach (var (variable, replaced, _) in _isSplit || batch.Reads is null ? default : changes)
        {
            if (!variable.IsAnnouncement && batch.Reads!.VersionOf(variable) is { } seen && seen != replaced.Version && batch.Writes.Find(variable)!.IsOverwrite)
            {
                NoteLostUpdate(variable);
            }
        }
    }

    public void NoteLostUpdate(VariableNode variable)
    {
        if (ChecksForLostUpdates && !_isSplit && !variable.HasLostUpdate)
        {
            // A logger may itself write a variable.
            using var frame = RunContext.Apart();
            variable.HasLostUpdate = true;
            log.LostUpdate(variable.Name);
        }
    }

    /// <summary>Commits the batch's writes so far, on the thread of work that has waited long enough for them.</summary>
    public void CommitEarly(WriteBatch batch)
    {
        using var frame = RunContext.Apart();
        try
        {
            _isSplit = true;
            ThrowIfDropped();
            batch.Commit(frame.Context);
            foreach (var write in batch.Writes.Newest)
            {
                write.IsCommitted = true;
            }
        }
        catch (Exception exception)
        {
            _failure = ExceptionDispatchInfo.Capture(exception);
        }
    }

    /// <summary>Throws what an update function threw during <see cref="CommitEarly"/>.</summary>
    public void ThrowIfDropped() => _failure?.Throw();

    public void End()
    {
        _started?.Release();
        _started?.Leave();
        (_started, _failure, _isSplit) = (null, null, false);
    }

    /// <summary>Holds the monitor of an implicit batch.</summary>
    internal readonly ref struct Whole
    {
        private readonly WriteBatch? _batch;

        public Whole(WriteBatch? batch)
        {
            if ((_batch = batch) is not null)
            {
                Monitor.Enter(batch!);
            }
        }

        public void Dispose()
        {
            if (_batch is not null)
            {
                Monitor.Exit(_batch);
            }
        }
    }
}
