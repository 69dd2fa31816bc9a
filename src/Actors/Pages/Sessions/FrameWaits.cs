using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Pages.Sessions;

/// <summary>The tasks that wait for the browser to apply a frame.</summary>
internal sealed class FrameWaits
{
    private List<Waiter>? _waiters;

    /// <summary>Whether a frame must go out even if nothing changed.</summary>
    public bool WantsFrame => _waiters?.Exists(waiter => waiter is { Frame: 0, Kind: not FrameWait.NextFrame }) == true;

    public void Add(Tab tab, FrameWait kind, TaskCompletionSource<bool> done) => (_waiters ??= []).Add(new(tab, kind, done));

    /// <summary>Returns whether anything waits for this frame's acknowledgement.</summary>
    public bool Sending(int frame)
    {
        var waited = false;
        foreach (var waiter in _waiters ?? [])
        {
            if (waiter.Frame == 0 || waiter.Kind == FrameWait.Idle)
            {
                (waiter.Frame, waited) = (frame, true);
            }
        }

        return waited;
    }

    public void Applied(int frame, bool isIdle)
    {
        if (_waiters is not null)
        {
            Complete(waiter => waiter.Frame > 0 && waiter.Frame <= frame && (isIdle || waiter.Kind != FrameWait.Idle), true);
        }
    }

    public void AbandonClosed() => Complete(waiter => waiter.Tab.IsClosed, false);

    private void Complete(Predicate<Waiter> which, bool result)
    {
        _waiters?.RemoveAll(waiter => which(waiter) && waiter.Done.TrySetResult(result));
        _waiters = _waiters?.Count > 0 ? _waiters : null;
    }

    private sealed record Waiter(Tab Tab, FrameWait Kind, TaskCompletionSource<bool> Done)
    {
        public int Frame { get; set; }
    }
}
