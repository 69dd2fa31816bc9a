namespace ActorReactive.Tests.Planted;

/// <summary>The first step of a cycle that is planted for the test to find: a call in an async method.</summary>
internal sealed class Awaiter
{
    public static async Task RunAsync()
    {
        await Task.Yield();
        Capturer.Capture(1);
    }
}
