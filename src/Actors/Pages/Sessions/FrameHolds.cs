using ActorReactive.Pages.Components;

namespace ActorReactive.Pages.Sessions;

/// <summary>The tasks that keep a tab from rendering. Thread-safe.</summary>
internal sealed class FrameHolds(ITabSession session)
{
    private readonly Lock _lock = new();
    private TaskCompletionSource? _released;
    private int _count;

    public bool Any => Volatile.Read(ref _count) > 0;

    /// <summary>Completes when the last hold has ended, and the page's actor has been told to render.</summary>
    public Task Released => Volatile.Read(ref _released)?.Task ?? Task.CompletedTask;

    public async Task HoldAsync(Task until)
    {
        lock (_lock)
        {
            if (_count++ == 0)
            {
                _released = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }
        }

        await until.WaitAsync(session.Settings.CallTimeout, session.Time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (_lock)
        {
            if (--_count == 0)
            {
                // The actor renders after whatever is posted to it.
                session.Context.Post(static _ => { }, null);
                _released!.SetResult();
            }
        }
    }
}
