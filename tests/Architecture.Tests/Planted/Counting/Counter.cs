namespace ActorReactive.Tests.Planted;

/// <summary>The third step: a constant.</summary>
internal static class Counter
{
    public static int Count() => Holder.Capacity;
}
