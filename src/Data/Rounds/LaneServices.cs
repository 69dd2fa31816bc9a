using ActorReactive.Data.Changes;
using ActorReactive.Data.Cluster;
using ActorReactive.Data.Diagnostics;
using ActorReactive.Data.Queries;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Data.Rounds;

/// <summary>What all the lanes of one context type share. The first parameter is the name of that type.</summary>
internal sealed record LaneServices(
    string Context, LiveQueryOptions Options, ReactiveRuntime Runtime, TimeProvider Time, ChangeFeeds Feeds, Peers Peers, QueryCount Count, DataTelemetry Telemetry, ILogger Log, CancellationToken Stopping)
{
    public Connections Connections { get; } = new(Options.MaxConnections);

    /// <summary>The lanes that cannot reach their database.</summary>
    public ReactiveSet<LaneKey> Away { get; } = [];
}
