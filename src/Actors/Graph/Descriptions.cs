using System.Runtime.CompilerServices;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph;

/// <summary>What owners say of their variables, for the inspector. Few have anything to say, so it is kept beside them. Thread-safe.</summary>
internal static class Descriptions
{
    private static readonly ConditionalWeakTable<Source, StrongBox<string?>> Texts = [];

    public static string? Of(Source source) => Texts.TryGetValue(source, out var text) ? text.Value : null;

    public static void Set(Source source, string? text) => Texts.GetOrCreateValue(source).Value = text;
}
