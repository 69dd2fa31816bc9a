namespace ActorReactive;

/// <summary>Who may stop the holder of the lock. Without a secret, any local connection does. Immutable; not reactive.</summary>
public sealed class ShutdownListenerOptions
{
    /// <summary>A secret that a new instance must know to stop this one. It never crosses the connection.</summary>
    public string? Secret { get; init; }

    /// <summary>
    /// A text file that holds the secret, instead of <see cref="Secret"/>. A missing file is created with a
    /// random secret that only the current user can read.
    /// </summary>
    public string? SecretFile { get; init; }
}
