namespace ActorReactive;

/// <summary>The stages of a <see cref="ShutdownListener"/>, which only ever moves forward.</summary>
public enum ShutdownState
{
    /// <summary>No lock is held and no other instance has been contacted.</summary>
    Inactive,

    /// <summary>The previous instance has been asked to stop. Work that does not conflict with it can start.</summary>
    Signaled,

    /// <summary>This instance is waiting for the previous one to let go.</summary>
    Waiting,

    /// <summary>This instance holds the lock and may open its ports and files.</summary>
    Exclusive,

    /// <summary>This instance should release what it has opened and exit.</summary>
    Shutdown,
}
