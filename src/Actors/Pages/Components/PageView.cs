using System.Runtime.CompilerServices;
using ActorReactive.Dom;
using ActorReactive.Pages.Regions;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Pages.Components;

/// <summary>Builds a page object in its own service scope, and runs it as a region.</summary>
internal sealed class PageView : DomRegion, IView, ILifecycle
{
    private readonly Type _type;
    private readonly AsyncServiceScope _scope;
    private Page? _page;

    public PageView(Type type, ITabOwner session, IServiceProvider services)
    {
        (_type, _scope) = (type, services.CreateAsyncScope());
        Tab = new(session, session.Route.Address, Services);
    }

    public Tab Tab { get; }

    public IServiceProvider Services => _scope.ServiceProvider;

    /// <summary>The id of the last variable made before the page's own constructor began.</summary>
    public long LastForeignId { get; private set; }

    public object Kind => _type;

    public object Owner => (object?)_page ?? this;

    // The service scope is there from the start.
    public bool IsAlwaysReleased => true;

    /// <summary>The page that a region belongs to. Null in the error page.</summary>
    public static PageView? Around(Region? region) => region is null ? null : region.View as PageView ?? Around(region.Parent);

    public IView? Update(IView next) => null;

    public DomContent? Render(Region region) =>
        DefaultDocuments.Around(_page!.Render() ?? throw new InvalidOperationException($"{_type.Name}.Document() returned null."), _type);

    // Built here, not in the constructor, so that a failure shows the error page and writes are one batch.
    public void Notify(Stage stage)
    {
        using var flow = new TabFlow(Tab).Enter();
        (_page ??= Create()).Notify(stage);
    }

    public async ValueTask ReleaseAsync()
    {
        try
        {
            await Lifecycle.DisposeAsync(_page).ConfigureAwait(false);
        }
        finally
        {
            await _scope.DisposeAsync().ConfigureAwait(false);
        }
    }

    private Page Create()
    {
        RuntimeHelpers.RunClassConstructor(_type.TypeHandle);
        return (Page)ActivatorUtilities.CreateInstance(new Arguments(MarkForeign(this)), _type);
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
