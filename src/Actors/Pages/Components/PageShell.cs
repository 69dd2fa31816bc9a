using ActorReactive.Dom;
using ActorReactive.Pages.Regions;

namespace ActorReactive;

/// <summary>
/// The frame around the pages of a route group: menu, search box, footer. A tab keeps one instance, with its state and its
/// DOM, for as long as it moves between pages in that shell. Otherwise it is like a <see cref="Page"/>: it is built by
/// dependency injection in a scope of its own, runs on the tab's actor, can be resumable, and is disposed at the end.
/// </summary>
public abstract class PageShell
{
    private readonly Tab? _tab = Tab.Current;

    /// <summary>The browser tab. It follows the address from page to page, and closes when the tab leaves the shell.</summary>
    protected Tab Tab => _tab ?? throw new InvalidOperationException($"{GetType().Name} was not opened by the runtime, so it has no tab. Give it to a route with WithShell.");

    /// <summary>Builds the shell. It runs again when something that it read changes, and not because the page inside does.</summary>
    /// <param name="page">The page, or the next shell inward. Put it in one place. While it is left out, the page is not built.</param>
    protected abstract DomElement Document(DomContent page);

    /// <summary>Runs once, as a batch, before the first render.</summary>
    protected virtual void WillMount()
    {
    }

    /// <summary>Runs once, as a batch, when the browser is connected and shows the shell.</summary>
    protected virtual void DidMount()
    {
    }

    /// <summary>Runs once, as a batch, when the tab leaves the shell or is gone for good.</summary>
    protected virtual void WillUnmount()
    {
    }

    internal DomElement Render(DomContent page) => Document(page);

    internal void Notify(Stage stage)
    {
        Action? callback = stage switch { Stage.WillMount => WillMount, Stage.DidMount => DidMount, Stage.WillUnmount => WillUnmount, _ => null };
        callback?.Invoke();
    }
}
