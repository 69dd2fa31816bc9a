using System.Runtime.CompilerServices;
using ActorReactive.Dom;
using ActorReactive.Pages.Regions;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Pages.Components;

/// <summary>Builds a page or a shell in its own service scope, and runs it as a region.</summary>
internal sealed class PageView : DomRegion, IView, ILifecycle
{
    private readonly ITabOwner _session;
    private readonly AsyncServiceScope _scope;
    private readonly Outlet? _outlet;
    private readonly SharedHead? _sharedHead;
    private object? _instance;

    /// <param name="session">Its route says which page or shell this is.</param>
    /// <param name="outer">The shell around it, if any.</param>
    public PageView(ITabOwner session, PageView? outer)
    {
        var route = session.Route;
        (_session, _scope, Depth) = (session, session.Services.CreateAsyncScope(), outer is null ? 0 : outer.Depth + 1);
        Tab = new(session, route.Address, Services);
        Type = Depth < route.Shells.Length ? route.Shells[Depth] : route.PageType;
        _outlet = Depth < route.Shells.Length ? new(this, error => DefaultDocuments.ErrorPart(error, session.ShowsErrors)) : null;
        _sharedHead = outer?._sharedHead ?? (_outlet is null ? null : new(this));
    }

    public Type Type { get; }

    /// <summary>How many shells are around it.</summary>
    public int Depth { get; }

    public bool IsShell => _outlet is not null;

    public Tab Tab { get; }

    /// <summary>Null until it is mounted.</summary>
    public Region? Region { get; private set; }

    public PageView? Inner => _outlet?.Inner;

    public IEnumerable<PageView> SelfAndInner => Inner?.SelfAndInner.Prepend(this) ?? [this];

    /// <summary>What its last render gave to the <see cref="SharedHead"/>.</summary>
    public DomContent[] Head { get; private set; } = [];

    public IServiceProvider Services => _scope.ServiceProvider;

    /// <summary>The id of the last variable made before the page's own constructor began.</summary>
    public long LastForeignId { get; private set; }

    public object Kind => Type;

    public object Owner => _instance ?? this;

    // The service scope is there from the start.
    public bool IsAlwaysReleased => true;

    /// <summary>The page or shell that a region belongs to. Null in the error page.</summary>
    public static PageView? Around(Region? region) => region is null ? null : region.View as PageView ?? Around(region.Parent);

    public PageView CreateInner() => new(_session, this);

    /// <inheritdoc cref="Outlet.Vacate"/>
    public void DropInner() => _outlet?.Vacate();

    public IView Mount(Region region)
    {
        Region = region;
        return this;
    }

    public IView? Update(IView next) => null;

    public DomContent? Render(Region region)
    {
        var document = (_instance is PageShell shell ? shell.Render(_outlet!) : ((Page)_instance!).Render())
            ?? throw new InvalidOperationException($"{Type.Name}.Document() returned null.");
        if (_sharedHead is null)
        {
            return DefaultDocuments.Around(document, Type);
        }

        (var content, Head) = Depth == 0 ? _sharedHead.PlaceIn(DefaultDocuments.Around(document, Type)) : SharedHead.Split(document, Type);
        return content;
    }

    public void Rendered(Region region) => _sharedHead?.Refresh();

    // Built here, not in the constructor, so that a failure shows the error page and writes are one batch.
    public void Notify(Stage stage)
    {
        using var flow = TabFlow.At(stage, Tab, Region).Enter();
        _instance ??= Create();
        (_instance as Page)?.Notify(stage);
        (_instance as PageShell)?.Notify(stage);
    }

    public void Leaving()
    {
        Tab.Close();
        _sharedHead?.Refresh();
    }

    public async ValueTask ReleaseAsync()
    {
        try
        {
            await Lifecycle.DisposeAsync(_instance).ConfigureAwait(false);
        }
        finally
        {
            await _scope.DisposeAsync().ConfigureAwait(false);
        }
    }

    private object Create()
    {
        var request = _session.Route.Request;
        request.ApplyCarried?.Invoke(Services, request.Carried);
        RuntimeHelpers.RunClassConstructor(Type.TypeHandle);
        return ActivatorUtilities.CreateInstance(new Arguments(MarkForeign(this)), Type);
    }

    private T MarkForeign<T>(T made)
    {
        LastForeignId = new ReactiveVariable<bool>().Node.Id;
        return made;
    }

    /// <summary>Resolves the constructor's arguments, and notes that the variables of those services are not the page's.</summary>
    private sealed class Arguments(PageView view) : IKeyedServiceProvider
    {
        public object? GetService(Type serviceType) => view.MarkForeign(view.Services.GetService(serviceType));

        public object? GetKeyedService(Type serviceType, object? serviceKey) => view.MarkForeign(((IKeyedServiceProvider)view.Services).GetKeyedService(serviceType, serviceKey));

        public object GetRequiredKeyedService(Type serviceType, object? serviceKey) => view.MarkForeign(view.Services.GetRequiredKeyedService(serviceType, serviceKey));
    }
}
