namespace ActorReactive.Dom.Diff;

/// <summary>Decides which old child each new child continues, and which of those must move.</summary>
internal static class ChildPairing
{
    public const int New = -1;

    /// <summary>The usual case, which needs no allocation: every child continues the one at its index.</summary>
    public static bool PairsInPlace(PackedNodes before, PackedNodes after)
    {
        while (after.MoveNext())
        {
            if (!before.MoveNext() || Identity.Of(before.Current) != Identity.Of(after.Current))
            {
                return false;
            }
        }

        return !before.MoveNext();
    }

    /// <summary>
    /// Gives the old index of each new child, or <see cref="New"/>. Children of equal identity pair in order:
    /// that is position among the unkeyed children of one tag, and it also lets duplicate keys both show.
    /// </summary>
    public static int[] Pair(List<PackedNode> before, List<PackedNode> after)
    {
        var sources = new int[after.Count];
        var common = 0;
        for (; common < before.Count && common < after.Count && Identity.Of(before[common]) == Identity.Of(after[common]); common++)
        {
            sources[common] = common;
        }

        if (common < after.Count)
        {
            var waiting = new OrderedMatcher<Identity>(common, before.Count, index => Identity.Of(before[index]));
            for (var i = common; i < after.Count; i++)
            {
                sources[i] = waiting.Take(Identity.Of(after[i]));
            }
        }

        return sources;
    }

    /// <summary>Marks a longest increasing run of old indexes, in O(n log n). Moving the rest is the fewest moves.</summary>
    public static bool[] Staying(int[] sources)
    {
        // ends[k] is the child that ends the best run of length k + 1 so far; endSources[k] is its old index.
        var ends = new int[sources.Length];
        var endSources = new int[sources.Length];
        var previous = new int[sources.Length];
        var longest = 0;
        for (var i = 0; i < sources.Length; i++)
        {
            if (sources[i] != New)
            {
                var length = longest > 0 && endSources[longest - 1] < sources[i] ? longest : ~Array.BinarySearch(endSources, 0, longest, sources[i]);
                previous[i] = length == 0 ? -1 : ends[length - 1];
                (ends[length], endSources[length]) = (i, sources[i]);
                longest = Math.Max(longest, length + 1);
            }
        }

        var staying = new bool[sources.Length];
        for (var i = longest == 0 ? -1 : ends[longest - 1]; i >= 0; i = previous[i])
        {
            staying[i] = true;
        }

        return staying;
    }

    private readonly record struct Identity(IPackedRegion? Region, string? TagName, string? Key, string? Id)
    {
        public static Identity Of(PackedNode node) =>
            node.Shape is { } shape ? new(null, shape.TagName, node.Key, shape.HasKey ? null : node.Id)
            : node.Text is null ? new(node.Region, null, null, null)
            : default;
    }
}
