using System.Runtime.CompilerServices;

namespace ActorReactive.Graph;

/// <summary>Brings one derived value up to one snapshot: checks its inputs in the order read, and runs its function if one changed.</summary>
internal readonly struct Evaluator(DerivedNode node, RunContext context, Snapshot snapshot, DerivedNode.Role role)
{
    private const string WriteBan =
        "A derived value's function must be pure, because it may run on any thread, late or twice. Return the value, and write from a loop or an event handler.";

    private static long _lastStrayVersion;

    public static Reading Resolve(DerivedNode node, RunContext context, Snapshot snapshot)
    {
        var batch = context.Batch is { HasWrites: true } ? context.Batch : null;
        if (batch is not null && batch.Derived.TryGetValue(node, out var reading))
        {
            context.ProvisionalReads += reading.Inputs is null ? 0 : 1;
            return reading;
        }

        var stack = context.Evaluations;
        if (stack.Contains(node))
        {
            // The cycle lasts as long as what its members have read so far. Depending on that, and not on
            // the node, lets it recover and keeps actors from holding each other alive.
            var (error, firstRead) = stack.DescribeCycle(node);
            context.ProvisionalReads += batch is null ? 0 : 1;
            return new(node.Failure(error), snapshot.Commit, context.ReadsFrom(firstRead).ToArray());
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return EvaluationStack.ResolveOnFreshStack(node, context);
        }

        var role = node.Claim(stack, snapshot.Commit);
        if (role == DerivedNode.Role.Behind && batch is null && node.TryCached(snapshot, out reading))
        {
            return reading;
        }

        stack.Push(node, context.Reads.Count);
        try
        {
            reading = new Evaluator(node, context, snapshot, role).Evaluate();
        }
        finally
        {
            stack.Pop();
            if (role == DerivedNode.Role.Owner)
            {
                node.Unclaim();
            }
        }

        batch?.Derived[node] = reading;
        return reading;
    }

    private Reading Evaluate()
    {
        var basis = role == DerivedNode.Role.Owner ? node.Current : node.Nearest(snapshot);
        if (basis is null || !InputsHold(basis, out var from))
        {
            return Recompute(basis);
        }

        switch (role)
        {
            case DerivedNode.Role.Owner:
                basis.Extend(from, snapshot.Commit);
                return new(basis.Revision, basis.ValidFrom);
            case DerivedNode.Role.Behind:
                return basis.Covers(snapshot.Commit, out var reading) ? reading : new(node.Remember(snapshot, basis).Revision, snapshot.Commit);
            default:
                return new(basis.Revision, from, basis.Inputs);
        }
    }

    private bool InputsHold(Evaluation basis, out long from)
    {
        from = 0;
        var firstRead = context.Reads.Count;
        try
        {
            foreach (var input in basis.Inputs)
            {
                var reading = input.Source.Resolve(context);
                if (!reading.Is(input.Version))
                {
                    return false;
                }

                from = Math.Max(from, reading.From);

                // A cycle found further down needs to know what led there.
                context.Reads.Add(input);
            }

            return true;
        }
        finally
        {
            context.DropReadsFrom(firstRead);
        }
    }

    private Reading Recompute(Evaluation? basis)
    {
        var provisionalReads = context.ProvisionalReads;
        var (outerBan, outerScope) = (context.WriteBan, context.Scope);

        // Equals is user code too, so it also runs untracked and unable to write.
        (context.WriteBan, context.Scope) = (WriteBan, null);
        try
        {
            var revision = Run(out var inputs, out var from);
            if (role == DerivedNode.Role.Deadlocked || context.ProvisionalReads != provisionalReads)
            {
                return new(revision, from, inputs);
            }

            return role == DerivedNode.Role.Owner ? Publish(basis, revision, inputs, from) : ShareWithSnapshot(basis, revision, inputs);
        }
        finally
        {
            (context.WriteBan, context.Scope) = (outerBan, outerScope);
        }
    }

    private Revision Run(out Dependency[] inputs, out long from)
    {
        var isOwner = role == DerivedNode.Role.Owner;
        using var run = new ScopedRun(context, isOwner ? node.Memos : null);
        if (isOwner)
        {
            node.Running = run.Scope;
        }

        var revision = node.Compute(run.Scope);
        if (isOwner)
        {
            node.Memos = RunMemos.Finish(run.Scope);
        }

        (inputs, from, revision.Cause) = (run.Scope.Reads.ToArray(), run.Scope.ValidFrom, run.Scope.Cause);
        return revision;
    }

    private Reading Publish(Evaluation? basis, Revision revision, Dependency[] inputs, long from)
    {
        // Ranges must not overlap, even if the function is not as pure as it should be.
        from = Math.Max(from, (basis?.CheckedAt ?? -1) + 1);
        (revision.Version, revision.Commit) = ((basis?.Revision.Version ?? 0) + 1, from);
        if (basis is not null && node.AreEqual(basis.Revision, revision))
        {
            revision = basis.Revision;
        }

        node.Publish(new(revision, inputs, from, snapshot.Commit));
        return new(revision, from);
    }

    private Reading ShareWithSnapshot(Evaluation? basis, Revision revision, Dependency[] inputs)
    {
        var current = node.Current;
        var equal = current is not null && node.AreEqual(current.Revision, revision) ? current.Revision
            : basis is not null && basis != current && node.AreEqual(basis.Revision, revision) ? basis.Revision
            : null;

        // Negative, so that it matches no cached version, past or future.
        revision.Version = Interlocked.Decrement(ref _lastStrayVersion);
        if (equal is null || equal != current!.Revision || current.CheckedAt < snapshot.Commit)
        {
            node.MarkStray(snapshot);
        }

        return new(node.Remember(snapshot, new(equal ?? revision, inputs, snapshot.Commit, snapshot.Commit)).Revision, snapshot.Commit);
    }
}
