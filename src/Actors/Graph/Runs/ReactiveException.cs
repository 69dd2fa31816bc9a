namespace ActorReactive;

/// <summary>
/// Thrown by <c>Get()</c> when the value holds an exception, which is the <see cref="Exception.InnerException"/>.
/// The stored exception is shared by every reader, so it is wrapped and never thrown again itself.
/// </summary>
public sealed class ReactiveException : Exception
{
    internal ReactiveException(Exception stored)
        : base($"The reactive value holds an exception: {Unwrap(stored).Message}", Unwrap(stored))
    {
    }

    internal static Exception Unwrap(Exception exception) =>
        exception is ReactiveException { InnerException: { } inner } ? inner : exception;
}
