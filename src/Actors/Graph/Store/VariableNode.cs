using System.Runtime.CompilerServices;

namespace ActorReactive.Graph;

/// <summary>A variable's revisions, newest first: the latest, and at most one for each pinned snapshot.</summary>
internal abstract class VariableNode(Revision initial, SourceName name) : Source(name)
{
    /// <summary>Written under the timeline's lock. It may belong to a commit that is not published yet.</summary>
    public volatile Revision Head = initial;

    private Lock? _reservation;

    /// <summary>Held by a writer that kept losing races for this variable.</summary>
    public Lock Reservation => LazyInitializer.EnsureInitialized(ref _reservation, static () => new());

    /// <summary>Guarded by the timeline's lock.</summary>
    public bool IsReserved { get; set; }

    public Revision Latest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var head = Head;
            return head.Commit <= Timeline.Now ? head : LatestDuringCommit(head);
        }
    }

    /// <summary>The committed revision that the calling thread sees.</summary>
    public Revision Visible => At(RunContext.Active?.View);

    public Revision At(Snapshot? snapshot)
    {
        if (snapshot is null)
        {
            return Latest;
        }

        var revision = Head;
        while (revision.Commit > snapshot.Commit)
        {
            revision = revision.Previous!;
        }

        return revision;
    }

    /// <summary>Says whether <see cref="Head"/> is published. Called under the timeline's lock, before and after the commit is.</summary>
    public abstract void SetHeadPublished(bool isPublished);

    /// <summary>Keeps the revision before <paramref name="successor"/> if <paramref name="candidate"/> reads it. Called under the timeline's lock.</summary>
    public void KeepOrDrop(Revision successor, Snapshot? candidate)
    {
        var replaced = successor.Previous!;
        if (candidate is not null && candidate.Commit >= replaced.Commit)
        {
            candidate.AddHolder(this);
        }
        else
        {
            // The dropped revision keeps its own link, for a reader that is passing through it.
            successor.Previous = replaced.Previous;
        }
    }

    public override void Release(Snapshot snapshot)
    {
        var successor = Head;
        while (successor.Previous!.Commit > snapshot.Commit)
        {
            successor = successor.Previous;
        }

        KeepOrDrop(successor, snapshot.Older);
    }

    public override SourcePort CreatePort(ReactiveRuntime runtime) => new VariablePort(runtime, this);

    /// <summary>Called after a commit, outside the lock, on the writer's thread.</summary>
    public virtual void OnCommitted(Revision replaced, Revision next) => Notify(next.Commit);

    private static Revision LatestDuringCommit(Revision head)
    {
        // The link is cut only after the commit is published, so read it first.
        var previous = head.Previous;
        return head.Commit <= Timeline.Now ? head : previous!;
    }
}

internal class VariableNode<T>(ReactiveValue<T> initial, SourceName name) : VariableNode(new Revision<T>(initial) { Version = 1 }, name)
{
    private volatile ReactiveValue<T>? _plain = IfPlain(initial);

    /// <summary>The latest value, unless it holds an exception, is blocking or is being replaced. It is the whole of an untracked read.</summary>
    public ReactiveValue<T>? Plain => _plain;

    public bool Equality { get; set; } = true;

    public object? KeptAlive { get; set; }

    public static ReactiveValue<T> ValueOf(Revision revision) => Unsafe.As<Revision<T>>(revision).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReactiveValue<T> Read() => RunContext.Active is { } context ? Read(context, context.Scope) : ValueOf(Latest);

    public ReactiveValue<T> Peek() => RunContext.Active is { } context ? Read(context, null) : ValueOf(Latest);

    public override void SetHeadPublished(bool isPublished) => _plain = isPublished ? IfPlain(ValueOf(Head)) : null;

    public override Reading Resolve(RunContext context)
    {
        var revision = At(context.View);
        if (context.Batch?.Find(this) is PendingWrite<T> pending && !pending.Value.Matches(ValueOf(revision), Equality))
        {
            context.ProvisionalReads++;
            return new(new Revision<T>(pending.Value), revision.Commit, [new(this, revision.Version)]);
        }

        return new(revision, revision.Commit);
    }

    public void Write(ReactiveValue<T> value) =>
        ReactiveScope.Batch((Node: this, Value: value), static write => write.Node.Pending(WritingContext(write.Node), null).Set(write.Value));

    public void Update(Func<T, T> update) =>
        ReactiveScope.Batch((Node: this, Function: update), static write => write.Node.Update(WritingContext(write.Node), write.Function));

    /// <summary>Commits at once, apart from any run or batch that the thread is in. For news from outside the graph.</summary>
    public void Publish(ReactiveValue<T> value)
    {
        using var frame = RunContext.EnterApart();
        Write(value);
    }

    private static ReactiveValue<T>? IfPlain(ReactiveValue<T> value) => value is { Exception: null, Blocking: false } ? value : null;

    private static RunContext WritingContext(Source target)
    {
        var context = RunContext.Active!;
        return context.WriteBan is { } ban ? throw new InvalidOperationException($"Cannot write {target.Name} here. {ban}") : context;
    }

    private void Update(RunContext context, Func<T, T> update)
    {
        var earlier = (PendingWrite<T>?)context.Batch!.Find(this);
        var basis = earlier is null ? At(context.Snapshot ?? context.Batch.Pinned) : null;

        // The batch's frame restores both of these.
        (context.Scope, context.WriteBan) = (null, PendingWrite.WriteBan);
        var value = PendingWrite<T>.Apply(update, earlier?.Value ?? ValueOf(basis!));
        Pending(context, basis).Updated(update, value);
    }

    private PendingWrite<T> Pending(RunContext context, Revision? basis)
    {
        var batch = context.Batch!;
        batch.ForgetDerived();
        if (batch.Find(this) is not PendingWrite<T> pending)
        {
            batch.Add(pending = new(this, basis));
        }

        return pending;
    }

    private ReactiveValue<T> Read(RunContext context, ReactiveScope? scope)
    {
        var revision = At(context.View);
        scope?.Record(this, new(revision, revision.Commit));
        if (context.Batch?.Find(this) is PendingWrite<T> pending)
        {
            context.ProvisionalReads++;
            return pending.Value;
        }

        return ValueOf(revision);
    }
}
