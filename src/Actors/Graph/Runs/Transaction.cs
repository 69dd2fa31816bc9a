using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>One attempt at a transaction: its batch's writes on a snapshot of its own, and everything that it read there.</summary>
internal sealed class Transaction : Drafts
{
    private const int MostAttempts = 100;

    private readonly WriteBatch _batch;

    private Transaction(WriteBatch batch) => (_batch, Reads, Snapshot) = (batch, batch.AttemptReads, Timeline.Pin());

    public override WriteBatch Batch => _batch;

    public override Snapshot Snapshot { get; }

    protected override bool Overwrites => false;

    public static T Run<TState, T>(TState state, Func<TState, T> body)
    {
        using var frame = RunContext.Enter();
        var context = frame.Context;
        return context.Mode switch
        {
            RunMode.Free => RunInOwnBatch(context, state, body),
            RunMode.Batch => RunUntilCommitted(context, state, body),
            RunMode.Transaction => RunNested(context.Drafts!, state, body),

            // It cannot write here, and what it reads is one snapshot already.
            _ => body(state),
        };
    }

    // It has read the value, so it is the whole transaction that runs again if another writer commits first.
    public override void Update(RunContext context, VariableNode variable, Delegate update, bool mayRead)
    {
        using var frame = context.Updating(this);
        var committed = variable.At(Snapshot);
        if (Find(variable) is not { } before)
        {
            NoteRead(new(variable, committed.Version));
            before = committed.Value;
        }

        Set(variable, variable.Apply(update, before));
    }

    private static T RunInOwnBatch<TState, T>(RunContext context, TState state, Func<TState, T> body)
    {
        var batch = WriteBatch.Open(context, null);
        try
        {
            using var batching = context.Batching(batch);
            return RunUntilCommitted(context, state, body);
        }
        finally
        {
            batch.End(context);
        }
    }

    private static T RunNested<TState, T>(Drafts outer, TState state, Func<TState, T> body)
    {
        var mark = outer.Batch.Writes.Mark();
        try
        {
            return body(state);
        }
        catch
        {
            outer.Batch.Writes.RollBack(mark);
            outer.ForgetDerived();
            throw;
        }
    }

    private static T RunUntilCommitted<TState, T>(RunContext context, TState state, Func<TState, T> body)
    {
        var batch = context.Drafts!.Batch;
        using var whole = ImplicitBatch.KeepWhole(batch);
        batch.Implicit?.ThrowIfDropped();
        HashSet<VariableNode>? contested = null;
        for (var attempt = 1; attempt <= MostAttempts; attempt++)
        {
            // First it queues for what it has needed so far. If it keeps needing something else, it queues for everything.
            using var reservation = attempt <= WriteBatch.OptimisticAttempts ? null : attempt <= 2 * WriteBatch.OptimisticAttempts ? new Reservation(contested!) : new();
            var (transaction, mark) = (new Transaction(batch), batch.Writes.Mark());
            try
            {
                if (transaction.TryRun(context, state, body, reservation, out var result))
                {
                    batch.Reset();
                    return result;
                }

                transaction.AddVariablesTo(contested ??= []);
                batch.Writes.RollBack(mark);
            }
            catch
            {
                batch.Writes.RollBack(mark);
                throw;
            }
            finally
            {
                batch.AttemptReads.Clear();
            }
        }

        throw new InvalidOperationException(
            $"The transaction could not commit in {MostAttempts} attempts, because running it changes what it reads from outside. Take the side effects out of its body.");
    }

    private bool TryRun<TState, T>(RunContext context, TState state, Func<TState, T> body, Reservation? reservation, out T result)
    {
        ReactiveScope? attempt = null;
        var isFinal = true;
        try
        {
            try
            {
                AdoptEarlierWrites(context);
                using var frame = context.Transacting(this);
                result = context.Scope is null ? body(state) : RunTracked(context, state, body, out attempt);
            }
            finally
            {
                Snapshot.Unpin();
            }

            return isFinal = _batch.TryCommit(context, reservation, Reads!.Items, Snapshot.Commit);
        }
        finally
        {
            // A loop depends on what the attempt that counts has read, and not on what those before it did.
            if (isFinal && attempt is not null)
            {
                context.Scope!.Adopt(attempt);
            }
        }
    }

    private static T RunTracked<TState, T>(RunContext context, TState state, Func<TState, T> body, out ReactiveScope scope)
    {
        using var run = new ScopedRun(context, context.Scope!.Memos ??= new());
        scope = run.Scope;
        try
        {
            return body(state);
        }
        finally
        {
            scope.KeepReads();
        }
    }

    // Earlier updates in the enclosing batch commit with this, so the body must see what they make of its snapshot.
    private void AdoptEarlierWrites(RunContext context)
    {
        var writes = _batch.Writes;
        if (writes.Count == 0)
        {
            return;
        }

        List<(VariableNode Variable, object Value)> settled = [];
        foreach (var write in writes.Newest)
        {
            if (write.Update is not null || write.IsCommitted)
            {
                var basis = write.Variable.At(Snapshot);
                NoteRead(new(write.Variable, basis.Version));
                settled.Add((write.Variable, write.IsCommitted ? basis.Value : ReplayOrDrop(basis, write, context)));
            }
        }

        settled.ForEach(each => writes.Set(each.Variable, each.Value, isOverwrite: false));
    }

    private object ReplayOrDrop(Revision basis, PendingWrite write, RunContext context)
    {
        try
        {
            return Replay.ValueOver(basis, write, _batch, context);
        }
        catch
        {
            _batch.Drop();
            throw;
        }
    }

    private void AddVariablesTo(HashSet<VariableNode> variables)
    {
        Stack<Source> sources = new(Reads!.Items.ToArray().Select(read => read.Source).Concat(_batch.Writes.Newest.ToArray().Select(write => write.Variable)));
        HashSet<Source> seen = [];
        while (sources.TryPop(out var source))
        {
            if (source is VariableNode variable)
            {
                variables.Add(variable);
            }
            else if (seen.Add(source))
            {
                Array.ForEach(((CachedNode)source).Current?.Inputs ?? [], input => sources.Push(input.Source));
            }
        }
    }
}
