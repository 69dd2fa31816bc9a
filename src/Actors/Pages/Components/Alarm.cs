using ActorReactive.Pages.Protocol;
using Akka.Actor;

namespace ActorReactive.Pages.Components;

/// <summary>A one-shot timer that rings on a page's actor. It follows the host's <see cref="TimeProvider"/>, and holds no timer while unset.</summary>
internal sealed class Alarm(ITabSession session)
{
    private ITimer? _timer;
    private Action? _action;
    private int _setting;

    public void Set(TimeSpan delay, Action action)
    {
        Cancel();
        _action = action;
        _timer = session.Time.CreateTimer(message => session.Context.Actor.Tell(message, ActorRefs.NoSender), new AlarmRang(this, _setting), delay, Timeout.InfiniteTimeSpan);
    }

    public void Cancel()
    {
        _timer?.Dispose();
        (_timer, _action) = (null, null);
        _setting++;
    }

    /// <summary>Does nothing for a setting that was cancelled while its message was in the mailbox.</summary>
    public void Ring(int setting)
    {
        if (setting == _setting && _action is { } action)
        {
            Cancel();
            action();
        }
    }
}

internal sealed record AlarmRang(Alarm Alarm, int Setting) : PageMessage;
