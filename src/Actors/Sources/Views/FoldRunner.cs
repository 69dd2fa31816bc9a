using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Sources.Views;

/// <summary>The function of a view's derived value. It goes from the last version of the source that it saw to the caller's, by the edits between them. Thread-safe.</summary>
internal sealed class FoldRunner<TItem, TResult>(Func<ISequence<TItem>> read, Fold<TItem, TResult> empty)
{
    // Any earlier run will do, even one for another snapshot or for a batch that was dropped.
    private volatile Run? _last;

    public TResult Compute()
    {
        var (items, context) = (read(), RunContext.Active!);
        var (scope, draftReads) = (context.Scope!, context.DraftReads);
        var known = scope.Reads.Length;
        var fold = Follow(_last, items, context) ?? empty.Rebuild(items);
        if (!scope.IsBlocked && context.DraftReads == draftReads)
        {
            _last = new(items, fold, scope.Reads[known..].ToArray());
        }

        return fold.Result;
    }

    private static Fold<TItem, TResult>? Follow(Run? last, ISequence<TItem> items, RunContext context)
    {
        // What the function read for items that have gone is dropped only by starting afresh.
        if (last is null || last.Reads.Length > 16 + (2 * last.Items.Count) || Hunk.Between(last.Items, items) is not { } hunks || !context.AreCurrent(last.Reads, track: true))
        {
            return null;
        }

        var fold = last.Fold;
        foreach (var hunk in hunks)
        {
            for (var i = 0; i < Math.Max(hunk.OldCount, hunk.NewCount); i++)
            {
                fold = i >= hunk.NewCount ? fold.Remove(hunk.NewEnd, last.Items[hunk.OldStart + i])
                    : i >= hunk.OldCount ? fold.Insert(hunk.NewStart + i, items[hunk.NewStart + i])
                    : fold.Replace(hunk.NewStart + i, last.Items[hunk.OldStart + i], items[hunk.NewStart + i]);
            }
        }

        return fold.IsWorn ? null : fold;
    }

    /// <param name="Items">The source.</param>
    /// <param name="Fold">What was made of it.</param>
    /// <param name="Reads">The other sources that the user's function has read, for any item.</param>
    private sealed record Run(ISequence<TItem> Items, Fold<TItem, TResult> Fold, Dependency[] Reads);
}
