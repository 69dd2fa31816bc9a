using ActorReactive.Dom;

namespace ActorReactive.Pages.Regions;

/// <summary>What a region runs. Every <see cref="DomRegion"/> is one.</summary>
internal interface IView
{
    /// <summary>With <see cref="Key"/>, decides which mounted region a view of the next render continues.</summary>
    object Kind { get; }

    object? Key => null;

    /// <summary>Whether a sibling with the same key is a mistake.</summary>
    bool HasExplicitKey => Key is not null;

    /// <summary>Gives the view that the region keeps. One with state of its own gives a copy, so that pages can share it.</summary>
    IView Mount(Region region) => this;

    /// <summary>Takes the inputs of the parent's next render. Gives the view to run, or null if nothing changed.</summary>
    IView? Update(IView next);

    DomContent? Render(Region region);

    /// <summary>The render's output has been accepted, and the region's children match it.</summary>
    void Rendered(Region region)
    {
    }

    /// <summary>Some of the region's rows are about to rest, so this is the time to drop what can be rebuilt.</summary>
    void Resting(Region region)
    {
    }
}
