using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

internal enum ReadingKind
{
    /// <summary>What everyone sees at the reader's snapshot. The reader depends on its version.</summary>
    Shared,

    /// <summary>A variable that the reader's batch has changed. The revision is the committed one, on which the reader depends.</summary>
    Overwritten,

    /// <summary>A derived value computed from the batch's writes. The batch's <see cref="DraftValues"/> know what it read.</summary>
    Draft,

    /// <summary>A derived value that could not be cached, because of a cycle. The reader depends on its inputs instead.</summary>
    Uncached,
}

/// <summary>What a source is worth to one reader.</summary>
/// <param name="Revision">The value.</param>
/// <param name="From">The value holds from this commit to the reader's snapshot.</param>
/// <param name="Kind">Who else sees it.</param>
/// <param name="Inputs">What a draft or an uncached value read.</param>
internal readonly record struct Reading(Revision Revision, long From, ReadingKind Kind = ReadingKind.Shared, Dependency[]? Inputs = null)
{
    /// <summary>The version in a dependency on a draft, which no revision has.</summary>
    public const long DraftVersion = 0;

    public bool Is(long version) => Kind == ReadingKind.Shared && Revision.Version == version;
}
