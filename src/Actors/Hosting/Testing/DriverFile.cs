namespace ActorReactive;

/// <summary>A file that a <see cref="PageDriver"/> uploads or has downloaded. Immutable if its content is; not reactive.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Content">Its bytes.</param>
/// <param name="ContentType">Its media type, or nothing, as a browser gives for a kind that it does not know.</param>
public sealed record DriverFile(string Name, ReadOnlyMemory<byte> Content, string ContentType = "");
