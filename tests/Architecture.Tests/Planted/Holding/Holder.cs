namespace ActorReactive.Tests.Planted;

/// <summary>The last step: a type argument.</summary>
internal static class Holder
{
    public const int Capacity = 4;

    public static List<Lazy<Awaiter>> Held { get; } = [];
}
