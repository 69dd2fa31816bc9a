using System.ComponentModel;
using ActorReactive.Graph.Actors;
using ActorReactive.Graph.Runs;

namespace ActorReactive;

/// <summary>Makes <c>AfterFlushAsync</c> wait for work outside the graph, such as a query, and for whatever its results wake. Get one from <c>ReactiveRuntime.HoldFlush</c>.</summary>
/// <remarks>Thread-safe. Not reactive. One that is never disposed lets go when it is collected.</remarks>
public sealed class FlushHold : IDisposable
{
    private readonly FlushTracker _flushes;
    private Epoch? _epoch;

    internal FlushHold(FlushTracker flushes)
    {
        using var lease = (_flushes = flushes).Join();
        (_epoch = lease.Epoch!).Hold();
    }

    /// <summary>Lets go, if nobody has.</summary>
    ~FlushHold() => _epoch?.Release();

    /// <summary>Commits <paramref name="writes"/> as one batch, apart from any run or batch that the thread is in. The flush also waits for what they wake.</summary>
    public void Batch(Action writes)
    {
        ArgumentNullException.ThrowIfNull(writes);
        using var lease = Volatile.Read(ref _epoch) is { } epoch && epoch.TryHold() ? new(epoch, null) : _flushes.Join();
        using var frame = RunContext.Apart();
        ReactiveScope.Batch(writes);
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(ReactiveScope.AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Batch<TTask>(Func<TTask> writes)
        where TTask : Task => throw new NotSupportedException(ReactiveScope.AsyncBodyError);

    /// <summary>Lets the flush complete. Safe to call more than once.</summary>
    public void Dispose()
    {
        Interlocked.Exchange(ref _epoch, null)?.Release();
        GC.SuppressFinalize(this);
    }
}
