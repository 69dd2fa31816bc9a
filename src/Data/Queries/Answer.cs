using ActorReactive.Data.Plans;
using ActorReactive.Data.Values;

namespace ActorReactive.Data.Queries;

/// <summary>What a live query's variable holds. Immutable: a row that can be changed is only ever handed out as a copy.</summary>
internal sealed class Answer
{
    /// <summary>It has not run yet.</summary>
    public static readonly Answer Loading = new();

    /// <summary>It is no longer kept current, so whoever still wants it asks anew.</summary>
    public static readonly Answer Released = new();

    /// <summary>It would hold up the other queries, so its readers must go to a lane that waits for it.</summary>
    public static readonly Answer TooSlow = new();

    // Rows that all refer to each other would take a time that grows with the square of their number.
    private const int MaxComparedSize = 5_000_000;

    private Answer()
    {
    }

    public object?[]? Rows { get; private init; }

    public Exception? Error { get; private init; }

    public bool IsOutcome => Rows is not null || Error is not null;

    /// <summary>Whether no row can be changed, so that every reader can have <see cref="Shared"/>.</summary>
    public bool IsShareable { get; private init; }

    public object? Shared { get; private init; }

    /// <summary>This answer if the error says the same, so that it wakes nobody.</summary>
    public Answer Then(Exception error) => Error?.GetType() == error.GetType() && Error.Message == error.Message ? this : new() { Error = error };

    /// <summary>This answer if the rows are equal to its own. Otherwise a new one, in which each unchanged row is the object that it was.</summary>
    public Answer Then(object?[] rows, QueryPlan plan)
    {
        var budget = MaxComparedSize;
        Dictionary<Fingerprint, Queue<object?>> known = [];
        foreach (var row in Rows ?? [])
        {
            if (Print(row) is { } print)
            {
                (known.TryGetValue(print, out var same) ? same : known[print] = new(1)).Enqueue(row);
            }
        }

        var isEqual = Rows?.Length == rows.Length;
        for (var i = 0; i < rows.Length; i++)
        {
            if (known.Count > 0 && Print(rows[i]) is { } print && known.TryGetValue(print, out var same) && same.TryDequeue(out var earlier))
            {
                rows[i] = earlier;
            }

            isEqual = isEqual && ReferenceEquals(rows[i], Rows![i]);
        }

        var isShareable = !Array.Exists(rows, DeepCopy.IsNeeded);
        return isEqual ? this : new() { Rows = rows, IsShareable = isShareable, Shared = isShareable ? plan.ResultOf(rows) : null };

        Fingerprint? Print(object? row)
        {
            var print = budget > 0 ? Fingerprint.Of(row, budget) : null;
            budget -= print?.Size ?? budget;
            return print;
        }
    }
}
