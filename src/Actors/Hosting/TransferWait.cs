using Akka.Actor;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Hosting;

/// <summary>
/// Keeps the whole host up while pages finish their transfers. The web server would wait for a request of its own, but
/// not for the files queued behind it, nor for one that another node relays.
/// </summary>
internal sealed class TransferWait(RuntimeStart start) : IHostedLifecycleService
{
    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        var pages = start.Runtime is { } runtime ? RuntimeParts.Of(runtime).Pages : null;
        if (pages?.All().Where(session => !pages.StopHolds.WhenReleased(session).IsCompleted).ToList() is [_, ..] held)
        {
            pages.Drain();
            Task ended = Task.WhenAll(held.Select(session => session.Actor.WatchAsync(cancellationToken)));
            await ended.WaitAsync(pages.Settings.TransferDrainTimeout + pages.Settings.DrainTimeout, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
