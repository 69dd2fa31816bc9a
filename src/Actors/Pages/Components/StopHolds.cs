namespace ActorReactive.Pages.Components;

/// <summary>Work that a planned stop lets a page finish before it drains, such as an upload. Thread-safe.</summary>
internal sealed class StopHolds
{
    private readonly Lock _lock = new();
    private readonly Dictionary<ITabSession, List<Hold>> _holds = [];

    /// <param name="session">The session that stays live until the hold is disposed.</param>
    /// <param name="begun">Completes when the work is under way. Work that has not begun is waited for only beside work that has.</param>
    public IDisposable Add(ITabSession session, Task begun)
    {
        var hold = new Hold(this, session, begun);
        lock (_lock)
        {
            (_holds.TryGetValue(session, out var holds) ? holds : _holds[session] = []).Add(hold);
        }

        return hold;
    }

    /// <summary>Completes when the work that the session has now is done, or at once if none of it is under way.</summary>
    public Task WhenReleased(ITabSession session)
    {
        lock (_lock)
        {
            return _holds.TryGetValue(session, out var holds) && holds.Exists(hold => hold.Begun.IsCompleted) ? Task.WhenAll(holds.Select(hold => hold.Released.Task)) : Task.CompletedTask;
        }
    }

    private void Remove(ITabSession session, Hold hold)
    {
        lock (_lock)
        {
            if (_holds.TryGetValue(session, out var holds) && holds.Remove(hold) && holds.Count == 0)
            {
                _holds.Remove(session);
            }
        }
    }

    private sealed class Hold(StopHolds table, ITabSession session, Task begun) : IDisposable
    {
        public Task Begun => begun;

        public TaskCompletionSource Released { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose()
        {
            table.Remove(session, this);
            Released.TrySetResult();
        }
    }
}
