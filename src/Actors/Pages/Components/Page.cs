using ActorReactive.Dom;
using ActorReactive.Pages.Regions;

namespace ActorReactive;

/// <summary>
/// A live web page: a function of reactive variables. Each tab gets one instance, built by dependency injection
/// in a scope of its own. Its render, handlers and callbacks run one at a time on the tab's actor, so its fields
/// need no locks. A page that is <see cref="IDisposable"/> or <see cref="IAsyncDisposable"/> is disposed at the end.
/// </summary>
public abstract class Page
{
    private readonly Tab? _tab = Tab.Current;

    /// <summary>The browser tab that shows this page: its address, user and commands.</summary>
    protected Tab Tab => _tab ?? throw new InvalidOperationException($"{GetType().Name} was not opened by the runtime, so it has no tab. Serve it with MapPage, or open it with a PageDriver.");

    /// <summary>
    /// Builds the page. It runs again whenever something that it read changes, and must not write variables.
    /// A root other than <c>html</c> is placed in a default document.
    /// </summary>
    protected abstract DomElement Document();

    /// <summary>Runs once, as a batch, before the first render.</summary>
    protected virtual void WillMount()
    {
    }

    /// <summary>Runs once, as a batch, when the browser is connected and shows the page.</summary>
    protected virtual void DidMount()
    {
    }

    /// <summary>Runs once, as a batch, when the tab leaves the page or is gone for good.</summary>
    protected virtual void WillUnmount()
    {
    }

    internal DomElement Render() => Document();

    internal void Notify(Stage stage)
    {
        switch (stage)
        {
            case Stage.WillMount: WillMount(); break;
            case Stage.DidMount: DidMount(); break;
            case Stage.WillUnmount: WillUnmount(); break;
        }
    }
}
