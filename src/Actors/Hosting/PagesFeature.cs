using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ActorReactive.Hosting;

/// <summary>Adds pages to a host, and reads their settings while it starts, so that a wrong one stops it.</summary>
internal sealed class PagesFeature : IRuntimeFeature
{
    public static void AddTo(IServiceCollection services)
    {
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IRuntimeFeature, PagesFeature>());
        services.AddHostedService<TransferWait>();
        services.TryAddScoped(_ => Tab.Current ?? throw new InvalidOperationException("A Tab exists only in a page's own service scope, and is first resolved from the page's code."));
    }

    public void Start(ReactiveRuntime runtime) => RuntimeParts.Of(runtime);
}
