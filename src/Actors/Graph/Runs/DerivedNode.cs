using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>A derived value's function, and the claim that lets one thread at a time move its cache forward.</summary>
internal abstract class DerivedNode(SourceName name) : CachedNode(name)
{
    private volatile EvaluationStack? _owner;
    private int _waiters;

    public enum Role
    {
        /// <summary>Evaluates for everyone.</summary>
        Owner,

        /// <summary>Evaluates for a snapshot that the cache, or the run in progress, has passed.</summary>
        Behind,

        /// <summary>Evaluates for itself, because the owner is waiting for it.</summary>
        Deadlocked,
    }

    public EvaluationStack? Owner => _owner;

    /// <summary>The scope of the owner's run, while the function is running.</summary>
    public ReactiveScope? Running { get; set; }

    /// <summary>Pins, which only the owner uses.</summary>
    public RunMemos? Memos { get; set; }

    public abstract Revision Compute(ReactiveScope scope);

    public abstract Revision Failure(Exception exception);

    public abstract bool AreEqual(Revision left, Revision right);

    /// <summary>Decides the caller's role, first waiting for a run in progress whose result it may be able to use.</summary>
    public Role Claim(EvaluationStack caller, long commit)
    {
        while (IsAhead(commit))
        {
            if (Interlocked.CompareExchange(ref _owner, caller, null) is null)
            {
                // The last owner may have finished just before.
                if (IsAhead(commit))
                {
                    return Role.Owner;
                }

                Unclaim();
            }
            else if (!TryAwaitOwner(caller))
            {
                return Role.Deadlocked;
            }
        }

        return Role.Behind;
    }

    public void Unclaim()
    {
        Running = null;
        Interlocked.Exchange(ref _owner, null);
        if (Volatile.Read(ref _waiters) > 0)
        {
            lock (this)
            {
                Monitor.PulseAll(this);
            }
        }
    }

    private bool IsAhead(long commit) => commit > (Current?.ValidUntil ?? -1) && commit >= (Running?.ValidFrom ?? 0);

    private bool TryAwaitOwner(EvaluationStack caller)
    {
        lock (this)
        {
            if (!caller.TryBeginWait(this))
            {
                return false;
            }

            // Counted before the look, so that an owner who lets go after it sees the waiter.
            Interlocked.Increment(ref _waiters);
            if (_owner is not null)
            {
                Monitor.Wait(this);
            }

            _waiters--;
            caller.EndWait();
            return true;
        }
    }
}

internal class DerivedNode<T>(Func<T> function, SourceName name) : DerivedNode(name)
{
    public Func<T> Function => function;

    /// <summary>The cultures that the function runs in, whichever thread runs it.</summary>
    public virtual Cultures Cultures => Cultures.OfProcess;

    /// <summary>The node that holds the value for the calling thread's cultures.</summary>
    public virtual DerivedNode<T> ForReader() => this;

    public ReactiveValue<T> Read()
    {
        if (RunContext.Active is { } context)
        {
            return VariableNode<T>.ValueOf(context.Track(this).Revision);
        }

        AsyncFlow.Touch(this);
        var now = Timeline.Now;
        if (Current is { } current && current.Covers(now, out _))
        {
            return VariableNode<T>.ValueOf(current.Revision);
        }

        using var frame = RunContext.Enter();
        return VariableNode<T>.ValueOf(frame.Context.Resolve(this).Revision);
    }

    public override Revision Compute(ReactiveScope scope)
    {
        var (own, outer) = (Cultures, Cultures.Current);
        if (own.AreSameAs(outer))
        {
            return new(ReactiveValue.Capture(function, scope));
        }

        own.Apply();
        var value = ReactiveValue.Capture(function, scope);
        outer.Apply();
        return new(value);
    }

    public override Revision Failure(Exception exception) => new(new ReactiveValue<T>(default, exception, false));

    public override bool AreEqual(Revision left, Revision right) => VariableNode<T>.ValueOf(left).Matches(VariableNode<T>.ValueOf(right));
}
