namespace ActorReactive.Graph.Store;

/// <summary>One value that a source has had. Only <see cref="Previous"/> changes once it is published.</summary>
internal sealed class Revision(object value)
{
    public volatile Revision? Previous;

    /// <summary>A reactive value of the source's type.</summary>
    public object Value { get; } = value;

    public long Version { get; set; }

    /// <summary>The commit from which the source has had this value.</summary>
    public long Commit { get; set; }

    /// <summary>The newest commit from outside any loop that led to this value.</summary>
    public long Origin { get; set; }
}

/// <summary>A source and the version of it that a run saw.</summary>
internal readonly record struct Dependency(Source Source, long Version)
{
    public static bool HaveSameSources(Dependency[] left, Dependency[] right)
    {
        var same = left.Length == right.Length;
        for (var i = 0; same && i < left.Length; i++)
        {
            same = left[i].Source == right[i].Source;
        }

        return same;
    }
}

/// <summary>One variable's part in a commit.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Expected">The revision that the change was prepared against.</param>
/// <param name="Next">The revision to publish, or null if the value stays equal.</param>
internal readonly record struct Change(VariableNode Variable, Revision Expected, Revision? Next);
