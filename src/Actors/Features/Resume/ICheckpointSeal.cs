namespace ActorReactive.Features.Resume;

/// <summary>Makes a checkpoint unreadable and unforgeable for the tab that keeps it.</summary>
internal interface ICheckpointSeal
{
    /// <summary>Seals bytes so that they open only for the same <paramref name="purpose"/>.</summary>
    string Seal(byte[] data, string purpose);

    /// <summary>Returns null if the text was not sealed for this purpose with a key that this process has.</summary>
    byte[]? Open(string text, string purpose);
}
