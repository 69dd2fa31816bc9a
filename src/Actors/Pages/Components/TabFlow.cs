namespace ActorReactive.Pages.Components;

/// <summary>Marks an async flow as started by a tab's handler or callback, on whichever thread it goes on.</summary>
internal sealed record TabFlow(Tab Tab)
{
    private static readonly AsyncLocal<TabFlow?> Ambient = new();

    public static TabFlow? Current => Ambient.Value;

    public Entry Enter()
    {
        var entry = new Entry(Ambient.Value);
        Ambient.Value = this;
        return entry;
    }

    /// <summary>Puts back the flow that the thread had.</summary>
    internal readonly struct Entry(TabFlow? outer) : IDisposable
    {
        public void Dispose() => Ambient.Value = outer;
    }
}
