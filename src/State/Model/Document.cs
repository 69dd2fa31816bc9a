using System.Collections.Immutable;

namespace ActorReactive.State.Model;

/// <summary>Everything that is stored under one name. A variable is a document with one key.</summary>
/// <param name="Version">The number of commits so far, which is the journal's sequence number.</param>
/// <param name="Entries">The data.</param>
/// <param name="Writers">The last commit of each recent writer, for one that missed its acknowledgement.</param>
/// <param name="ForgottenThrough">The newest version whose writer has been dropped from <paramref name="Writers"/>.</param>
internal sealed record Document(long Version, EntryTable Entries, ImmutableDictionary<string, WriterMark> Writers, long ForgottenThrough)
{
    public const int MaxWriters = 128;

    public static readonly Document Empty = new(0, EntryTable.Empty, ImmutableDictionary<string, WriterMark>.Empty, 0);

    /// <summary>Zero for a writer that is not on record.</summary>
    public long LastSequenceOf(string writer) => Writers.GetValueOrDefault(writer).Sequence;

    public Document Apply(Commit commit)
    {
        var next = new Document(Version + 1, Entries.Apply(commit.Changes), Writers.SetItem(commit.Writer, new(commit.Sequence, Version + 1)), ForgottenThrough);
        if (next.Writers.Count <= MaxWriters)
        {
            return next;
        }

        var oldest = next.Writers.MinBy(writer => writer.Value.Version);
        return next with { Writers = next.Writers.Remove(oldest.Key), ForgottenThrough = oldest.Value.Version };
    }
}

internal readonly record struct WriterMark(long Sequence, long Version);
