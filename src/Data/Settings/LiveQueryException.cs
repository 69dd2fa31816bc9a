namespace ActorReactive;

/// <summary>A live query met a limit, or was asked in a way that cannot stay live. The message names the setting or the cure.</summary>
public sealed class LiveQueryException : InvalidOperationException
{
    internal LiveQueryException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
