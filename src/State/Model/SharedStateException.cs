namespace ActorReactive;

/// <summary>Shared state could not be read or written. Immutable; not reactive.</summary>
public sealed class SharedStateException : Exception
{
    /// <summary>Creates the exception with a message that names the cause.</summary>
    public SharedStateException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>
    /// True if the write was sent but not confirmed: it is stored once or not at all, and never after a later write
    /// from this node. False if nothing was changed, so trying again is safe.
    /// </summary>
    public bool IsOutcomeUnknown { get; init; }
}
