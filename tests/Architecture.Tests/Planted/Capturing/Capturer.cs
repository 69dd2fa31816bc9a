namespace ActorReactive.Tests.Planted;

/// <summary>The second step: a call in a lambda.</summary>
internal static class Capturer
{
    public static Func<int> Capture(int start) => () => start + Counter.Count();
}
