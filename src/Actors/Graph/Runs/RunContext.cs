using System.Runtime.InteropServices;

namespace ActorReactive.Graph;

/// <summary>What the calling thread is in the middle of. Thread-static, so nothing here follows an <c>await</c>.</summary>
internal sealed class RunContext
{
    private const int KeptReadCapacity = 4096;

    [ThreadStatic]
    private static RunContext? _active;

    [ThreadStatic]
    private static RunContext? _spare;

    private WriteBatch? _spareBatch;

    /// <summary>Null when the thread is in no run or batch.</summary>
    public static RunContext? Active
    {
        get => _active;
        set => (_active, Flag.IsActive) = (value, value is not null);
    }

    /// <summary>Whether there is an <see cref="Active"/> context, which is all that an untracked read has to check.</summary>
    public static bool IsActive => Flag.IsActive;

    public ReactiveScope? Scope { get; set; }

    public Snapshot? Snapshot { get; set; }

    public WriteBatch? Batch { get; set; }

    /// <summary>The error to give for a write, where writes are not allowed.</summary>
    public string? WriteBan { get; set; }

    /// <summary>The flush epoch that work caused by this thread belongs to.</summary>
    public Epoch? Epoch { get; set; }

    /// <summary>The signal of the loop or page whose pass this is.</summary>
    public PassSignal? Pass { get; set; }

    public LoopRunner? Loop { get; set; }

    /// <summary>The reads of every open scope, innermost last.</summary>
    public List<Dependency> Reads { get; } = [];

    public EvaluationStack Evaluations { get; } = new();

    /// <summary>Counts reads of uncommitted writes. A result computed while it moved must not be shared.</summary>
    public int ProvisionalReads { get; set; }

    /// <summary>The snapshot to read, or null for the latest commit. A batch pins one at its first read.</summary>
    public Snapshot? View => Snapshot ?? Batch?.Pin();

    /// <summary>Saves the thread's state until the frame is disposed.</summary>
    public static Frame Enter() => _active is { } active ? new(active, outermost: false) : new(Active = _spare ??= new(), outermost: true);

    /// <summary>Like <see cref="Enter"/>, and steps out of any run or batch that the thread is in.</summary>
    public static Frame EnterApart(Snapshot? snapshot = null, Epoch? epoch = null, PassSignal? pass = null)
    {
        var frame = Enter();
        var context = frame.Context;
        (context.Scope, context.Snapshot, context.Batch, context.WriteBan, context.Loop) = (null, snapshot, null, null, null);
        if (epoch is not null)
        {
            (context.Epoch, context.Pass) = (epoch, pass);
        }

        return frame;
    }

    public ReadOnlySpan<Dependency> ReadsFrom(int start) => CollectionsMarshal.AsSpan(Reads)[start..];

    public void DropReadsFrom(int start)
    {
        CollectionsMarshal.SetCount(Reads, start);
        if (start == 0 && Reads.Capacity > KeptReadCapacity)
        {
            Reads.Capacity = KeptReadCapacity;
        }
    }

    public WriteBatch OpenBatch()
    {
        Batch = _spareBatch ?? new();
        _spareBatch = null;
        return Batch;
    }

    public void Recycle(WriteBatch batch) => _spareBatch = batch;

    /// <summary>Whether every dependency still has the version read. Checks in order, so a value behind a guard that changed is not computed.</summary>
    public bool AreCurrent(ReadOnlySpan<Dependency> dependencies)
    {
        foreach (var (source, version) in dependencies)
        {
            if (!source.Resolve(this).Is(version))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Like <see cref="AreCurrent"/>, and the current run depends on each one checked.</summary>
    public bool TrackWhileCurrent(ReadOnlySpan<Dependency> dependencies)
    {
        foreach (var (source, version) in dependencies)
        {
            if (!source.Track(this).Is(version))
            {
                return false;
            }
        }

        return true;
    }

    internal readonly ref struct Frame(RunContext context, bool outermost)
    {
        private readonly ReactiveScope? _scope = context.Scope;
        private readonly Snapshot? _snapshot = context.Snapshot;
        private readonly WriteBatch? _batch = context.Batch;
        private readonly string? _writeBan = context.WriteBan;
        private readonly Epoch? _epoch = context.Epoch;
        private readonly PassSignal? _pass = context.Pass;
        private readonly LoopRunner? _loop = context.Loop;

        public RunContext Context => context;

        public void Dispose()
        {
            (context.Scope, context.Snapshot, context.Batch) = (_scope, _snapshot, _batch);
            (context.WriteBan, context.Epoch, context.Pass, context.Loop) = (_writeBan, _epoch, _pass, _loop);
            if (outermost)
            {
                Active = null;
            }
        }
    }

    // The runtime keeps a class's thread statics in the thread's own block, two loads nearer, if none is a reference.
    private static class Flag
    {
        [ThreadStatic]
        public static bool IsActive;
    }
}
