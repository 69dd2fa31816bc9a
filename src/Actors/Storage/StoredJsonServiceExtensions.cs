using System.Text.Json;
using ActorReactive.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ActorReactive;

/// <summary>Lets an application say how its values are stored. Not thread-safe, like the service collection; not reactive.</summary>
public static class StoredJsonServiceExtensions
{
    /// <summary>
    /// Changes the JSON options of shared state and of resumable pages, for example to add a converter. Several calls
    /// run in order. What is stored already must stay readable with the new options.
    /// </summary>
    public static IServiceCollection ConfigureStoredJson(this IServiceCollection services, Action<JsonSerializerOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(configure);
        services.TryAddSingleton(provider => new ValueCodec([.. provider.GetServices<Step>().Select(step => step.Configure)]));
        return services.AddSingleton(new Step(configure));
    }

    private sealed record Step(Action<JsonSerializerOptions> Configure);
}
