using ActorReactive.Graph;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Sources.Views;

/// <summary>The function of a view's derived value. It goes from the last version of the source that it saw to the caller's, by the edits between them. Thread-safe.</summary>
internal sealed class FoldRunner<TItem, TResult>(Func<ISequence<TItem>> read, Fold<TItem, TResult> empty)
{
    // One for each pair of cultures that reads the view. Any earlier run will do, even one for another snapshot or for a batch that was dropped.
    private volatile Run[] _runs = [];

    public TResult Compute()
    {
        var context = RunContext.Active!;
        var (scope, cultures, code) = (context.Scope!, Cultures.Current, CodeEdits.Count?.Get());
        var (last, known) = (Find(cultures), scope.Reads.Length);
        Run run;
        bool readsDrafts;
        try
        {
            var items = Peek(context);
            var draftReads = context.DraftReads;
            var fold = Follow(last?.Code == code ? last : null, items, context) ?? empty.Rebuild(items);
            (run, readsDrafts) = (new(cultures, code, items.History, items.Count, fold, scope.Reads[known..].ToArray()), context.DraftReads != draftReads);
        }
        finally
        {
            // Last, since a scope notes each source once, and the user's function may be one of this source's readers.
            read();
        }

        if (!scope.IsBlocked && !readsDrafts)
        {
            Keep(run);
        }

        return run.Fold.Result;
    }

    private static Fold<TItem, TResult>? Follow(Run? last, ISequence<TItem> items, RunContext context)
    {
        // What the function read for items that have gone is dropped only by starting afresh.
        if (last is null || last.Reads.Length > 16 + (2 * last.Count))
        {
            return null;
        }

        var history = items.History;
        if (history.IsOneEditAfter(last.History, out var edit))
        {
            return context.AreCurrent(last.Reads, track: true) ? Apply(last.Fold, Hunk.Of(edit), items).Settle() : null;
        }

        if (Hunk.Between(last.History, history) is not { } hunks || !context.AreCurrent(last.Reads, track: true))
        {
            return null;
        }

        var fold = last.Fold;
        foreach (var hunk in hunks)
        {
            fold = Apply(fold, hunk, items);
        }

        return fold.Settle();
    }

    private static Fold<TItem, TResult> Apply(Fold<TItem, TResult> fold, Hunk hunk, ISequence<TItem> items)
    {
        for (var i = 0; i < Math.Max(hunk.OldCount, hunk.NewCount); i++)
        {
            fold = i >= hunk.NewCount ? fold.Remove(hunk.NewEnd)
                : i >= hunk.OldCount ? fold.Insert(hunk.NewStart + i, items[hunk.NewStart + i])
                : fold.Replace(hunk.NewStart + i, items[hunk.NewStart + i]);
        }

        return fold;
    }

    private static int IndexOf(Run[] runs, Cultures cultures)
    {
        var index = runs.Length - 1;
        while (index >= 0 && runs[index].Cultures != cultures)
        {
            index--;
        }

        return index;
    }

    private ISequence<TItem> Peek(RunContext context)
    {
        using var untracked = context.Tracking(null);
        return read();
    }

    private Run? Find(Cultures cultures)
    {
        var runs = _runs;
        return IndexOf(runs, cultures) is >= 0 and var index ? runs[index] : null;
    }

    // Two threads may race here, and the loser's run is only made again.
    private void Keep(Run run)
    {
        var runs = _runs;
        if (IndexOf(runs, run.Cultures) is >= 0 and var index)
        {
            Volatile.Write(ref runs[index], run);
        }
        else
        {
            _runs = [.. runs, run];
        }
    }

    /// <param name="Cultures">Those that the user's function ran in.</param>
    /// <param name="Code">How often the program had been edited, if it can be.</param>
    /// <param name="History">That of the source.</param>
    /// <param name="Count">The source's size.</param>
    /// <param name="Fold">What was made of it.</param>
    /// <param name="Reads">The sources that the user's function has read, for any item.</param>
    private sealed record Run(Cultures Cultures, int? Code, EditHistory History, int Count, Fold<TItem, TResult> Fold, Dependency[] Reads);
}
