namespace ActorReactive.Graph;

/// <summary>One value that a source has had. Only <see cref="Previous"/> changes once it is published.</summary>
internal abstract class Revision
{
    public volatile Revision? Previous;

    public long Version { get; set; }

    /// <summary>The commit from which the source has had this value.</summary>
    public long Commit { get; set; }

    /// <summary>The commit of the newest write from outside any loop that led to this value. It tells a busy loop from one that never settles.</summary>
    public long Cause { get; set; }
}

internal sealed class Revision<T>(ReactiveValue<T> value) : Revision
{
    public ReactiveValue<T> Value { get; } = value;
}

/// <summary>A source and the version of it that a run saw.</summary>
internal readonly record struct Dependency(Source Source, long Version);

/// <summary>What a source is worth to one reader.</summary>
/// <param name="Revision">The value.</param>
/// <param name="From">The value holds from this commit to the reader's snapshot.</param>
/// <param name="Inputs">Set for a value that only this reader sees. It has no version, so the reader depends on these instead.</param>
internal readonly record struct Reading(Revision Revision, long From, Dependency[]? Inputs = null)
{
    public bool Is(long version) => Inputs is null && Revision.Version == version;
}
