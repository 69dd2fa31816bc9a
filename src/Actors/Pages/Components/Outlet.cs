using ActorReactive.Dom;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Components;

/// <summary>The place in a shell where the next shell or the page stands. A failure inside it leaves the shell usable.</summary>
internal sealed class Outlet(PageView shell, Func<Exception, DomContent?> onError) : DomRegion, IView
{
    private Region? _region;
    private PageView? _inner;

    public object Kind => typeof(Outlet);

    /// <summary>Null until the outlet has rendered, and while the shell leaves it out.</summary>
    public PageView? Inner => _inner is { Tab.IsClosed: false } ? _inner : null;

    public IView Mount(Region region)
    {
        _region = _region is { IsMounted: true } ? throw new InvalidOperationException($"{shell.Type.Name} shows its page twice. Put it in one place.") : region;
        return this;
    }

    public IView? Update(IView next) => null;

    public DomContent? Render(Region region) => new BoundaryView(_inner = Inner ?? shell.CreateInner(), onError, null);

    /// <summary>Unmounts what is inside at once, so that it takes no more events. The next pass shows what the route now has there.</summary>
    public void Vacate()
    {
        _inner?.Tab.Close();
        if (_region is { IsMounted: true })
        {
            _region.Tree.Empty(_region);
        }
    }
}
