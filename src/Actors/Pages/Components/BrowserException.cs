namespace ActorReactive;

/// <summary>A function called in the browser is missing or threw. The message comes from the browser, so it is user input.</summary>
public sealed class BrowserException : Exception
{
    internal BrowserException(string message)
        : base(message)
    {
    }
}
