using System.Runtime.CompilerServices;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>A variable as the calling thread's run reads and writes it.</summary>
internal class VariableNode<T>(ReactiveValue<T> initial, SourceName name) : VariableNode(new(initial) { Version = 1 }, name)
{
    private volatile ReactiveValue<T>? _plain = IfPlain(initial);

    /// <summary>The latest value, unless it holds an exception, is blocking or is being replaced. It is the whole of an untracked read.</summary>
    public ReactiveValue<T>? Plain => _plain;

    public bool Equality { get; set; } = true;

    public object? KeptAlive { get; set; }

    /// <summary>The committed revision that the calling thread sees.</summary>
    public Revision Visible
    {
        get
        {
            if (RunContext.Active is not { } context)
            {
                AsyncFlow.Touch(this);
                return Latest;
            }

            var revision = At(context.Snapshot);
            context.Drafts?.NoteRead(new(this, revision.Version));
            return revision;
        }
    }

    public static ReactiveValue<T> ValueOf(Revision revision) => Unsafe.As<ReactiveValue<T>>(revision.Value);

    public ReactiveValue<T> Read() => RunContext.Active is { } context ? Read(context, context.Scope) : ValueOf(Visible);

    public ReactiveValue<T> Peek() => RunContext.Active is { } context ? Read(context, null) : ValueOf(Visible);

    public void Write(ReactiveValue<T> value) => WriteBatch.Run((Node: this, Value: value), static write => write.Node.Writable().Drafts!.Set(write.Node, write.Value));

    /// <inheritdoc cref="Drafts.Update"/>
    public void Update(Func<T, T> update, bool mayRead = true) => WriteBatch.Run((Node: this, Function: update, MayRead: mayRead), static write =>
    {
        var context = write.Node.Writable();
        context.Drafts!.Update(context, write.Node, write.Function, write.MayRead);
    });

    /// <summary>Commits at once, apart from any run or batch that the thread is in. For news from outside the graph.</summary>
    public void Publish(ReactiveValue<T> value)
    {
        using var frame = RunContext.Apart();
        Write(value);
    }

    public override object Apply(Delegate update, object value)
    {
        var before = Unsafe.As<ReactiveValue<T>>(value);
        return new ReactiveValue<T>(Unsafe.As<Func<T, T>>(update)(before.Get()), null, before.Blocking);
    }

    public override bool AreEqual(object left, object right) => Unsafe.As<ReactiveValue<T>>(left).Matches(Unsafe.As<ReactiveValue<T>>(right), Equality);

    public override void SetHeadPublished(bool isPublished) => _plain = isPublished ? IfPlain(ValueOf(Head)) : null;

    private static ReactiveValue<T>? IfPlain(ReactiveValue<T> value) => value is { Exception: null, Blocking: false } ? value : null;

    private RunContext Writable()
    {
        var context = RunContext.Active!;
        context.RequireWritable(Name);
        if (context.Mode == RunMode.Batch)
        {
            var batch = context.Drafts!.Batch;
            batch.Implicit?.Wrote(batch);
        }

        return context;
    }

    private ReactiveValue<T> Read(RunContext context, ReactiveScope? scope)
    {
        var revision = At(context.Snapshot);
        scope?.Record(this, new(revision, revision.Commit));
        if (context.Drafts is not { } drafts)
        {
            return ValueOf(revision);
        }

        if (drafts.Find(this) is { } draft)
        {
            context.DraftReads++;
            return Unsafe.As<ReactiveValue<T>>(draft);
        }

        drafts.NoteRead(new(this, revision.Version));
        return ValueOf(revision);
    }
}
