using System.Runtime.CompilerServices;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>Brings one derived value up to one snapshot: checks its inputs in the order read, and runs its function if one changed.</summary>
internal readonly struct Evaluator(DerivedNode node, RunContext context, Snapshot snapshot, DerivedNode.Role role)
{
    private static long _lastStrayVersion;

    public static Reading Resolve(DerivedNode node, RunContext context)
    {
        if (context.Snapshot is not { } snapshot)
        {
            return ResolveLatest(node, context);
        }

        var drafts = context.Drafts;
        var reading = drafts is { HasWrites: true } ? ResolveOver(drafts, node, context, snapshot)
            : node.Cached(snapshot, out var from) is { } cached ? new(cached, from)
            : Evaluate(node, context, snapshot, null);
        if (reading.Kind == ReadingKind.Shared)
        {
            drafts?.NoteRead(new(node, reading.Revision.Version));
        }

        return reading;
    }

    private static Reading ResolveLatest(DerivedNode node, RunContext context)
    {
        var snapshot = Timeline.Pin();
        try
        {
            using var frame = context.AsCommitted(snapshot);
            return Resolve(node, context);
        }
        finally
        {
            snapshot.Unpin();
        }
    }

    private static Reading ResolveOver(Drafts drafts, DerivedNode node, RunContext context, Snapshot snapshot)
    {
        if (drafts.Derived.TryFind(node, out var reading))
        {
            context.DraftReads += reading.Kind == ReadingKind.Shared ? 0 : 1;
            return reading;
        }

        // Only for a value that no other is being computed from, since a later write would have to find that one too.
        return context.Evaluations.IsEmpty && drafts.FindUntouched(node) is { } untouched
            ? new(untouched.Revision, untouched.ValidFrom)
            : Evaluate(node, context, snapshot, drafts.Derived);
    }

    private static Reading Evaluate(DerivedNode node, RunContext context, Snapshot snapshot, DraftValues? drafts)
    {
        var stack = context.Evaluations;
        if (stack.Contains(node))
        {
            // The cycle lasts as long as what its members have read so far. Depending on that, and not on
            // the node, lets it recover and keeps actors from holding each other alive.
            var (error, firstRead) = stack.DescribeCycle(node);
            context.DraftReads += drafts is null ? 0 : 1;
            return new(node.Failure(error), snapshot.Commit, ReadingKind.Uncached, context.ReadsFrom(firstRead).ToArray());
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return EvaluationStack.ResolveOnFreshStack(node, context);
        }

        var role = node.Claim(stack, snapshot.Commit);
        if (role == DerivedNode.Role.Behind && drafts is null && node.Cached(snapshot, out var from) is { } cached)
        {
            return new(cached, from);
        }

        stack.Push(node, context.Reads.Count);
        try
        {
            if (stack.IsAtDeepMark)
            {
                ResolveChainBelow(node, context, snapshot, drafts);
            }

            var reading = new Evaluator(node, context, snapshot, role).Evaluate(out var inputs);
            drafts?.Add(node, reading, inputs);
            return reading;
        }
        finally
        {
            stack.Pop();
            if (role == DerivedNode.Role.Owner)
            {
                node.Unclaim();
            }
        }
    }

    // Follows the inputs that a check is bound to reach, and resolves them from the far end. A long chain then needs no deep
    // stack, which the collector would walk again at each collection.
    private static void ResolveChainBelow(DerivedNode node, RunContext context, Snapshot snapshot, DraftValues? drafts)
    {
        Stack<(DerivedNode Node, int Reads)> chain = [];
        HashSet<DerivedNode> seen = [];
        var firstRead = context.Reads.Count;
        try
        {
            while (FirstUnresolvedInput(node) is { } next && !context.Evaluations.Contains(next) && seen.Add(next))
            {
                chain.Push((node = next, context.Reads.Count));
            }

            foreach (var link in chain)
            {
                context.DropReadsFrom(link.Reads);
                context.Resolve(link.Node);
            }
        }
        finally
        {
            context.DropReadsFrom(firstRead);
        }

        DerivedNode? FirstUnresolvedInput(DerivedNode node)
        {
            foreach (var input in node.Nearest(snapshot)?.Inputs ?? [])
            {
                if (input.Source is DerivedNode derived && !(drafts?.TryFind(derived, out _) ?? derived.Cached(snapshot, out _) is not null))
                {
                    return derived;
                }

                if (!context.Resolve(input.Source).Is(input.Version))
                {
                    break;
                }

                // A cycle found further down needs to know what led there.
                context.Reads.Add(input);
            }

            return null;
        }
    }

    private Reading Evaluate(out Dependency[] inputs)
    {
        var basis = role == DerivedNode.Role.Owner ? node.Current : node.Nearest(snapshot);
        if (basis is null)
        {
            return Recompute(null, 0, out inputs);
        }

        if (FindChangedInput(basis, out var from) is { } changed)
        {
            return Recompute(basis, changed.Origin, out inputs);
        }

        inputs = basis.Inputs;
        switch (role)
        {
            case DerivedNode.Role.Owner:
                basis.Extend(from, snapshot.Commit);
                node.HoldUntilTripped();
                return new(basis.Revision, basis.ValidFrom);
            case DerivedNode.Role.Behind:
                return basis.Covers(snapshot.Commit, out from) ? new(basis.Revision, from) : new(node.Remember(snapshot, basis).Revision, snapshot.Commit);
            default:
                return new(basis.Revision, from, ReadingKind.Uncached, inputs);
        }
    }

    private Revision? FindChangedInput(Evaluation basis, out long from)
    {
        from = 0;
        var firstRead = context.Reads.Count;
        try
        {
            foreach (var input in basis.Inputs)
            {
                var reading = context.Resolve(input.Source);
                if (!reading.Is(input.Version))
                {
                    return reading.Revision;
                }

                from = Math.Max(from, reading.From);

                // A cycle found further down needs to know what led there.
                context.Reads.Add(input);
            }

            return null;
        }
        finally
        {
            context.DropReadsFrom(firstRead);
        }
    }

    private Reading Recompute(Evaluation? basis, long origin, out Dependency[] inputs)
    {
        // Equals is user code too, so it also runs untracked and unable to write.
        using var frame = context.Deriving();
        var draftReads = context.DraftReads;
        var revision = Run(out inputs, out var from);

        // The input that changed counts even if this run no longer reads it, as with an alarm that has rung.
        revision.Origin = Math.Max(revision.Origin, origin);
        return context.DraftReads != draftReads ? new(revision, from, ReadingKind.Draft, inputs) : role switch
        {
            DerivedNode.Role.Owner => Publish(basis, revision, inputs, from),
            DerivedNode.Role.Behind => ShareWithSnapshot(basis, revision, inputs),
            _ => new(revision, from, ReadingKind.Uncached, inputs),
        };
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

        (inputs, from, revision.Origin) = (run.Scope.Reads.ToArray(), run.Scope.ValidFrom, run.Scope.Origin);
        return revision;
    }

    private Reading Publish(Evaluation? basis, Revision revision, Dependency[] inputs, long from)
    {
        // Ranges must not overlap, even if the function is not as pure as it should be.
        from = Math.Max(from, (basis?.ValidUntil ?? -1) + 1);
        (revision.Version, revision.Commit) = ((basis?.Revision.Version ?? 0) + 1, from);
        if (basis is not null && node.AreEqual(basis.Revision, revision))
        {
            revision = basis.Revision;
        }

        node.Publish(new(revision, inputs, from, snapshot.Commit));
        node.HoldUntilTripped();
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
        if (equal is null || equal != current!.Revision || current.ValidUntil < snapshot.Commit)
        {
            node.MarkStray(snapshot);
        }

        return new(node.Remember(snapshot, new(equal ?? revision, inputs, snapshot.Commit, snapshot.Commit)).Revision, snapshot.Commit);
    }
}
