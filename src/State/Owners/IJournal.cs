namespace ActorReactive.State.Owners;

/// <summary>The storage of one document. Each call is answered later, by a call to <see cref="Ownership"/>.</summary>
internal interface IJournal
{
    /// <summary>Reads the document afresh. Answered by <see cref="Ownership.Opened"/> or <see cref="Ownership.Failed"/>.</summary>
    void Open();

    /// <summary>Answered by <see cref="Ownership.Appended"/> or <see cref="Ownership.Failed"/>.</summary>
    void Append(Commit commit);
}
