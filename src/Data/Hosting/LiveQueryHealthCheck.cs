using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorReactive.Data.Hosting;

/// <summary>Whether the answers that pages show are current. It is never unhealthy: another node would find the same database away.</summary>
internal sealed class LiveQueryHealthCheck(LiveQueryHost host) : IHealthCheck
{
    public const string Name = "live-queries";

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var faults = host.Started.Select(readers => readers.Lanes).SelectMany(lanes => lanes.All.Select(lane =>
            lane.Outage is not null ? $"The database of {lanes.Services.Context} cannot be read."
            : lane.IsBlind ? $"WatchDatabase could not add its triggers to the database of {lanes.Services.Context}."
            : lanes.Services.Count.Count >= lanes.Services.Options.MaxQueries ? "As many queries are live as LiveQueryOptions.MaxQueries allows."
            : null));
        var text = string.Join(' ', faults.OfType<string>().Distinct());
        return Task.FromResult(text == "" ? HealthCheckResult.Healthy() : HealthCheckResult.Degraded(text));
    }
}
