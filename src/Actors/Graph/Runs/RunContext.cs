using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>What a thread is doing, which decides what becomes of a write.</summary>
internal enum RunMode
{
    /// <summary>A write is a batch of its own.</summary>
    Free,

    /// <summary>A batch, an event handler or a loop's body. Writes wait for its end.</summary>
    Batch,

    /// <summary>Writes wait for its end, and may be undone.</summary>
    Transaction,

    /// <summary>An update function, or the <c>Equals</c> of a commit. No writes.</summary>
    Update,

    /// <summary>A derived value's function. No writes.</summary>
    Derive,

    /// <summary>A page's render. No writes.</summary>
    Render,
}

/// <summary>
/// What the calling thread is in the middle of. Thread-static, so nothing here follows an <c>await</c>. It changes only by
/// entering one of the frames below, until that is disposed.
/// </summary>
internal sealed class RunContext
{
    private const int KeptReadCapacity = 4096;

    [ThreadStatic]
    private static RunContext? _active;

    [ThreadStatic]
    private static RunContext? _spare;

    private State _state;

    /// <summary>Null when the thread is in no run or batch.</summary>
    public static RunContext? Active
    {
        get => _active;
        set => (_active, ThreadFlags.IsInRun) = (value, value is not null);
    }

    public RunMode Mode => _state.Mode;

    public bool AllowsWrites => Mode <= RunMode.Transaction;

    public ReactiveScope? Scope => _state.Scope;

    /// <summary>The uncommitted writes that the thread sees.</summary>
    public Drafts? Drafts => _state.Drafts;

    /// <summary>The snapshot to read, or null for the latest commit.</summary>
    public Snapshot? Snapshot => _state.Snapshot ?? _state.Drafts?.Snapshot;

    /// <summary>The reads of every open scope, innermost last.</summary>
    public List<Dependency> Reads { get; } = [];

    public EvaluationStack Evaluations { get; } = new();

    /// <summary>Counts reads of uncommitted writes. A result computed while it moved must not be shared.</summary>
    public int DraftReads { get; set; }

    /// <summary>A batch that has ended, kept for the next.</summary>
    public WriteBatch? SpareBatch { get; set; }

    /// <summary>Carries on as the thread was.</summary>
    public static Frame Enter() => _active is { } active ? new(active, active._state, outermost: false) : EnterFromOutside();

    /// <summary>Steps out of any run or batch, to read <paramref name="snapshot"/> or else the latest commit.</summary>
    public static Frame Apart(Snapshot? snapshot = null) => Enter().With(new(RunMode.Free, null, snapshot, null));

    public static Frame Rendering(Snapshot snapshot) => Enter().With(new(RunMode.Render, null, snapshot, null));

    /// <summary>Throws if the thread is in a transaction, which could run again and cannot undo <paramref name="effect"/>.</summary>
    public static void RefuseInTransaction(string effect)
    {
        if (_active?.Mode == RunMode.Transaction)
        {
            throw new InvalidOperationException($"Cannot {effect} in a transaction, which may run more than once and cannot undo that. Do it after the transaction has returned.");
        }
    }

    public Frame Tracking(ReactiveScope? scope) => Enter(_state with { Scope = scope });

    /// <summary>Reads the snapshot without the batch's writes.</summary>
    public Frame AsCommitted(Snapshot? snapshot) => Enter(_state with { Snapshot = snapshot, Drafts = null });

    public Frame Batching(WriteBatch batch) => Enter(new(RunMode.Batch, Scope, null, batch));

    public Frame Transacting(Drafts attempt) => Enter(new(RunMode.Transaction, Scope, null, attempt));

    public Frame Updating(Drafts drafts) => Enter(new(RunMode.Update, null, null, drafts));

    /// <summary>For the <c>Equals</c> of a commit.</summary>
    public Frame Comparing() => Enter(new(RunMode.Update, null, null, null));

    public Frame Deriving() => Enter(_state with { Mode = RunMode.Derive, Scope = null });

    /// <exception cref="InvalidOperationException">Writes are not allowed here.</exception>
    public void RequireWritable(SourceName target)
    {
        if (!AllowsWrites)
        {
            throw new InvalidOperationException($"Cannot write {target} here. " + Mode switch
            {
                RunMode.Update => "An update function must be pure, because it may run again. Put the writes side by side in ReactiveScope.Batch.",
                RunMode.Derive => "A derived value's function must be pure, because it may run on any thread, late or twice. Return the value, and write from a loop or an event handler.",
                _ => "A page must not write variables while rendering. Write in an event handler or a lifecycle callback, or compute the value with a DerivedValue.",
            });
        }
    }

    /// <summary>The source as this thread sees it. Adds no dependency.</summary>
    public Reading Resolve(Source source)
    {
        if (source is DerivedNode derived)
        {
            return Evaluator.Resolve(derived, this);
        }

        var variable = (VariableNode)source;
        var revision = variable.At(Snapshot);
        Drafts?.NoteRead(new(variable, revision.Version));
        if (Drafts?.Find(variable) is { } draft && !variable.AreEqual(draft, revision.Value))
        {
            DraftReads++;
            return new(revision, revision.Commit, ReadingKind.Overwritten);
        }

        return new(revision, revision.Commit);
    }

    /// <summary>Like <see cref="Resolve"/>, and the current run depends on the source.</summary>
    public Reading Track(Source source)
    {
        var reading = Resolve(source);
        Scope?.Record(source, reading);
        return reading;
    }

    /// <summary>Whether every dependency still has the version read. Checks in order, so a value behind a guard that changed is not computed.</summary>
    /// <param name="dependencies">The dependencies.</param>
    /// <param name="track">Whether the current run depends on each one checked.</param>
    public bool AreCurrent(ReadOnlySpan<Dependency> dependencies, bool track = false)
    {
        foreach (var (source, version) in dependencies)
        {
            if (!(track ? Track(source) : Resolve(source)).Is(version))
            {
                return false;
            }
        }

        return true;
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

    private static Frame EnterFromOutside()
    {
        AsyncFlow.Touch(null);
        return new(Active = _spare ??= new(), default, outermost: true);
    }

    // A context is long-lived, so storing a reference in it costs far more than comparing one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Become(in State state)
    {
        _state.Mode = state.Mode;
        if (_state.Scope != state.Scope)
        {
            _state.Scope = state.Scope;
        }

        if (_state.Snapshot != state.Snapshot)
        {
            _state.Snapshot = state.Snapshot;
        }

        if (_state.Drafts != state.Drafts)
        {
            _state.Drafts = state.Drafts;
        }
    }

    private Frame Enter(State state) => new Frame(this, _state, outermost: false).With(state);

    internal record struct State(RunMode Mode, ReactiveScope? Scope, Snapshot? Snapshot, Drafts? Drafts);

    internal readonly ref struct Frame(RunContext context, State outer, bool outermost)
    {
        public RunContext Context => context;

        public Frame With(State state)
        {
            context.Become(state);
            return this;
        }

        public void Dispose()
        {
            context.Become(outer);
            if (outermost)
            {
                Active = null;
            }
        }
    }
}
