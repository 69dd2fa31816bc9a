namespace ActorReactive.State;

/// <summary>One journal row: the changes of one or more writes from one mirror, which take effect together.</summary>
/// <param name="Writer">The mirror, which has a new id each time it starts.</param>
/// <param name="Sequence">Counts that mirror's attempts, so that it can tell which one was stored.</param>
/// <param name="Changes">Applied in order.</param>
internal sealed record Commit(string Writer, long Sequence, Change[] Changes)
{
    public long Size => Change.SizeOf(Writer, null) + Changes.Sum(change => change.Size);
}
