using ActorReactive.Pages.Protocol;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Holds a page's frames back, in order, as a distant and narrow link would. The page's frame window bounds how many. Used on its actor.</summary>
internal sealed class SlowLink(TimeProvider time, Action<Action> onActor)
{
    public const int BytesPerSecond = 50_000;

    private readonly long _start = time.GetTimestamp();
    private readonly Queue<(Frame Frame, TimeSpan Due)> _held = [];
    private IPageLink? _link;
    private ITimer? _timer;
    private TimeSpan _busyUntil;

    private TimeSpan Now => time.GetElapsedTime(_start);

    public void Hold(IPageLink link, Frame frame, TimeSpan delay)
    {
        if (link != _link)
        {
            // The new connection has been sent every frame that the old one did not deliver.
            _held.Clear();
            (_link, _busyUntil) = (link, default);
        }

        _busyUntil = (_busyUntil > Now ? _busyUntil : Now) + TimeSpan.FromSeconds((double)frame.Size / BytesPerSecond);
        _held.Enqueue((frame, _busyUntil + delay));
        SendDue(Now);
    }

    public void SendAll() => SendDue(TimeSpan.MaxValue);

    private void SendDue(TimeSpan now)
    {
        while (_held.TryPeek(out var first) && first.Due <= now)
        {
            _link!.Send(_held.Dequeue().Frame);
        }

        _timer?.Dispose();
        if (_held.TryPeek(out var next))
        {
            // Rounded up, since timers round down.
            _timer = time.CreateTimer(_ => onActor(() => SendDue(Now)), null, TimeSpan.FromMilliseconds(Math.Ceiling((next.Due - now).TotalMilliseconds)), Timeout.InfiniteTimeSpan);
        }
        else
        {
            (_timer, _link) = (null, null);
        }
    }
}
