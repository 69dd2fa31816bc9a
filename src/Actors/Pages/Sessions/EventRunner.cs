using System.Diagnostics;
using ActorReactive.Dom;
using ActorReactive.Dom.Events;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Sessions;

/// <summary>Runs a browser's events once each, in order, on the handlers that the user saw.</summary>
internal sealed class EventRunner(PageSession session)
{
    private Activity? _finishedTrace;

    /// <summary>The number of the last event that has run, or was dropped for good.</summary>
    public int LastSequence { get; set; }

    /// <summary>How many handlers are waiting at an await.</summary>
    public int Running { get; private set; }

    /// <summary>The trace of an async handler that has finished since this was last asked.</summary>
    public Activity? TakeFinishedTrace() => Interlocked.Exchange(ref _finishedTrace, null);

    public void Fire(ElementEvent fired)
    {
        var data = new DomEvent(fired.Name, fired.Data);
        if (FindHandlers(fired, data, out var handlers) is { } refusal)
        {
            session.Registry.Log.EventDropped(session.Name, refusal);
        }
        else
        {
            var tab = PageView.Around(session.Tree.Find(fired.Region))?.Tab ?? session.Tab;
            Start(tab, fired.Sequence, fired.Name, () => RunInOrder(tab, handlers, data));
        }
    }

    /// <summary>Runs a handler up to its first await as one batch. The browser sees the event as pending until it ends.</summary>
    public void Start(Tab tab, int sequence, string eventName, Func<Task> handler)
    {
        if (Running >= session.Registry.Settings.MaxRunningHandlers)
        {
            session.Registry.Log.TooManyHandlers(session.Name, Running);
            session.Frames.Enqueue(BrowserCommand.AtOnce("notice", "The page is still busy with earlier actions, so this one was not carried out."));
            return;
        }

        var task = Task.CompletedTask;
        try
        {
            using var flow = new TabFlow(tab).Enter();
            session.Registry.Log.RunAsBatch(handler, handler => task = handler());
        }
        catch (Exception error)
        {
            Report(error, eventName);
        }

        if (!task.IsCompletedSuccessfully)
        {
            _ = FinishAsync(task, sequence, eventName);
        }
    }

    public void Report(Exception error, string eventName)
    {
        session.Registry.Log.HandlerFailed(error, session.Name, eventName);
        var details = session.Registry.ShowsErrors ? $" {error.GetType().Name}: {error.Message}" : "";
        session.Context.Invoke(() => session.Frames.Enqueue(BrowserCommand.AtOnce("notice", "Something went wrong." + details)));
    }

    private async Task FinishAsync(Task task, int sequence, string eventName)
    {
        Running++;
        session.Frames.ReportProgress(sequence, finished: false);
        var registry = session.Registry;
        var trace = Activity.Current;
        try
        {
            using var overdue = registry.Runtime.Time.CreateTimer(
                _ => registry.Log.HandlerOverdue(session.Name, eventName, registry.Settings.SlowHandlerWarning.TotalSeconds), null, registry.Settings.SlowHandlerWarning, Timeout.InfiniteTimeSpan);
            await task.ConfigureAwait(true);
        }
        catch (Exception error)
        {
            Report(error, eventName);
        }

        if (PageContext.Active == session.Context)
        {
            Running--;
            _finishedTrace = trace;
            session.Frames.ReportProgress(sequence, finished: true);
        }
    }

    // One handler's failure does not stop the next.
    private async Task RunInOrder(Tab tab, Delegate[] handlers, DomEvent data)
    {
        foreach (var handler in handlers)
        {
            try
            {
                await Invoke(handler, data).ConfigureAwait(true);
            }
            catch (OperationCanceledException) when (tab.IsClosed)
            {
                return;
            }
            catch (Exception error)
            {
                Report(error, data.Type);
            }
        }
    }

    private static Task Invoke(Delegate handler, DomEvent data)
    {
        switch (handler)
        {
            case Action action: action(); break;
            case Action<DomEvent> action: action(data); break;
            case Action<string> setter: setter(data.Value); break;
            case Action<bool> setter: setter(data.Checked); break;
            case Func<Task> action: return action();
            case Func<DomEvent, Task> action: return action(data);
            case Func<string, Task> setter: return setter(data.Value);
            case Func<bool, Task> setter: return setter(data.Checked);
            default: throw new InvalidOperationException($"{handler.GetType()} is not a kind of event handler.");
        }

        return Task.CompletedTask;
    }

    /// <summary>Returns why the event must not run, or null.</summary>
    private string? FindHandlers(ElementEvent fired, DomEvent data, out Delegate[] handlers)
    {
        handlers = new Delegate[fired.Listeners.Length];
        if (session.Tree.Find(fired.Region) is not { IsVisible: true, Shown: { } shown } region || ShownElement.Find(region, shown, fired.Handle) is not { } now)
        {
            return "its element is gone";
        }

        var window = session.Frames.Window;
        var earlier = window.AsSeen(region)!;
        if ((earlier == shown ? now : ShownElement.Find(region, earlier, fired.Handle)) is not { } seen)
        {
            return "its element had not been shown";
        }

        for (var i = 0; i < handlers.Length; i++)
        {
            var index = fired.Listeners[i];
            if (index < 0 || index >= seen.Listeners.Length || (i > 0 && index <= fired.Listeners[i - 1]) || seen.Listeners[index].EventName != fired.Name)
            {
                return "its element has no such listener";
            }

            var kind = seen.Listeners[index];
            if (!seen.Allows(kind, data, window.AsSeen) || !now.IsUsable(kind))
            {
                return "its control is disabled, or does not offer that value";
            }

            // Text goes to the newest setter: an older closure may hold a model that lacks the keys typed since.
            var isText = kind.Binding == Binding.Value && index < now.Listeners.Length && now.Listeners[index] == kind;
            handlers[i] = (isText ? now : seen).Node.Handler(index);
        }

        return null;
    }
}
