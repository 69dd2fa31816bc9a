using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Components;

/// <summary>Marks an async flow as started by a tab's handler or callback, on whichever thread it goes on.</summary>
/// <param name="Tab">That of the page or shell whose code it is.</param>
/// <param name="Mounting">The region of the page, shell or component that the flow sets up, if it does.</param>
internal sealed record TabFlow(Tab Tab, Region? Mounting = null)
{
    private static readonly AsyncLocal<TabFlow?> Ambient = new();

    public static TabFlow? Current => Ambient.Value;

    public static TabFlow At(Stage stage, Tab tab, Region? region) => new(tab, stage is Stage.WillMount or Stage.DidMount ? region : null);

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
