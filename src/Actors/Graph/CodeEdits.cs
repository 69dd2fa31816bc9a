using System.Reflection.Metadata;

namespace ActorReactive.Graph;

/// <summary>Makes derived values depend on their own code, in a process whose code can be edited while it runs.</summary>
internal static class CodeEdits
{
    /// <summary>What an edit changes. Null unless the process runs under <c>dotnet watch</c> or a debugger.</summary>
    public static ReactiveVariable<int>? Count { get; set; } = MetadataUpdater.IsSupported ? new(0, "code edits", "") : null;

    public static Func<T> Follow<T>(Func<T> function) => Count is { } count ? After(count, function) : function;

    private static Func<T> After<T>(ReactiveVariable<int> count, Func<T> function) => () =>
    {
        count.Get();
        return function();
    };
}
