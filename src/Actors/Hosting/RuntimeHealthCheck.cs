using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorReactive.Hosting;

/// <summary>Whether this process can open a page now.</summary>
internal sealed class RuntimeHealthCheck(RuntimeStart start) : IHealthCheck
{
    public const string Name = "actor-reactive";

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) => Task.FromResult(Check());

    private HealthCheckResult Check()
    {
        if (start.Runtime is not { } runtime)
        {
            return HealthCheckResult.Unhealthy("The runtime has not started. If the host has, call WithReactiveRuntime() in AddAkka(...).");
        }

        var pages = RuntimeParts.Of(runtime).Pages;
        var counts = pages.Counts();
        var data = counts.ToDictionary(count => count.State, count => (object)count.Pages);

        // Full is only degraded: the open tabs still work, and taking the node out of service would cut them off.
        return runtime.System.WhenTerminated.IsCompleted ? HealthCheckResult.Unhealthy("The actor system has stopped.", data: data)
            : pages.IsDraining ? HealthCheckResult.Unhealthy("The host is stopping.", data: data)
            : counts.Sum(count => count.Pages) >= pages.Settings.MaxPages ? HealthCheckResult.Degraded("As many pages are open as actor-reactive.pages.max-pages allows.", data: data)
            : HealthCheckResult.Healthy(data: data);
    }
}
