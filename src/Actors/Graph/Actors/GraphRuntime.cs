using ActorReactive.Graph.Runs;
using Akka;
using Akka.Actor;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Graph.Actors;

/// <summary>The graph's actors in one actor system, and the flushes that wait for them. Thread-safe.</summary>
internal sealed class GraphRuntime
{
    /// <param name="system">The actor system.</param>
    /// <param name="configuration">The host's settings, if there is a host.</param>
    /// <param name="log">Where failures of loops and callbacks go.</param>
    /// <param name="announce">Is given the supervisor, and each that replaces it.</param>
    public GraphRuntime(ActorSystem system, IConfiguration? configuration, ILogger log, Action<IActorRef> announce)
    {
        RelayExecutor.AddTo(system);
        LeanMailbox.AddTo(system);
        (System, Log, Settings, Nodes) = (system, log, GraphSettings.Read(system, configuration), new(system, announce));
        Deploy = LeanMailbox.DeployOn(system, Settings.Dispatcher);
        Nodes.ReplaceSupervisor();
        if (!Nodes.Closed.IsCompleted)
        {
            CoordinatedShutdown.Get(system).AddTask(CoordinatedShutdown.PhaseServiceStop, "stop-reactive-loops", () =>
            {
                Array.ForEach(Nodes.ToArray(), node => node.Stop());
                return Task.FromResult(Done.Instance);
            });
            system.WhenTerminated.ContinueWith(_ => Nodes.Close(), TaskScheduler.Default);
        }
    }

    public ActorSystem System { get; }

    public ILogger Log { get; }

    public GraphSettings Settings { get; }

    /// <summary>The dispatcher and mailbox of the graph's actors, and of pages.</summary>
    public Deploy Deploy { get; }

    public NodeRegistry Nodes { get; }

    public FlushTracker Flushes { get; } = new();

    public Task AfterFlushAsync(CancellationToken cancellationToken)
    {
        var flushed = RunContext.Active?.Drafts is null ? Flushes.FlushAsync() : FlushAfterCommitAsync();
        return flushed.IsCompleted ? flushed : Task.WhenAny(flushed, Nodes.Closed).WaitAsync(cancellationToken);
    }

    // The caller's own writes are still in its batch.
    private Task FlushAfterCommitAsync()
    {
        var flush = new TaskCompletionSource<Task>();
        WriteBatch.AfterCommit(() => flush.SetResult(Flushes.FlushAsync()));
        return flush.Task.Unwrap();
    }
}
