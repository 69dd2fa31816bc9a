using System.Globalization;
using ActorReactive.Graph.Runs;
using ActorReactive.Pages.Protocol;
using Akka.Actor;

namespace ActorReactive.Pages.Components;

/// <summary>
/// Brings async code back to a page's actor, where each stretch between awaits runs as one batch. Unlike
/// <c>ReceiveAsync</c> it leaves the mailbox open, so the page renders while a handler waits.
/// </summary>
internal sealed class PageContext(ITabOwner session, CultureInfo culture, CultureInfo uiCulture) : SynchronizationContext, IPersonalContext
{
    private static readonly RunContinuations Wake = new();

    // Kept here, not in the mailbox, so that those pending when the actor stops still run their finally blocks.
    private List<(SendOrPostCallback Callback, object? State)>? _posted;
    private bool _closed;

    /// <summary>The page whose actor this thread is running. Not <see cref="SynchronizationContext.Current"/>, which a render wraps.</summary>
    [field: ThreadStatic]
    public static PageContext? Active { get; private set; }

    public ITabOwner Session => session;

    public IActorRef Actor { get; set; } = ActorRefs.Nobody;

    public CultureInfo Culture { get; set; } = culture;

    public CultureInfo UICulture { get; set; } = uiCulture;

    /// <summary>Makes this the thread's context, with the tab's culture, until the result is disposed.</summary>
    public Entry Enter()
    {
        var entry = new Entry(Current, Active, new Cultures(Culture, UICulture).Apply());
        SetSynchronizationContext(Active = this);
        return entry;
    }

    public void ApplyCulture() => new Cultures(Culture, UICulture).Apply();

    public void Invoke(Action action)
    {
        if (Active == this)
        {
            action();
        }
        else
        {
            Post(static action => ((Action)action!)(), action);
        }
    }

    public override void Post(SendOrPostCallback d, object? state)
    {
        lock (this)
        {
            if (!_closed)
            {
                (_posted ??= []).Add((d, state));
                if (_posted.Count == 1)
                {
                    Actor.Tell(Wake, ActorRefs.NoSender);
                }

                return;
            }
        }

        ThreadPool.UnsafeQueueUserWorkItem(_ => Run(d, state), null);
    }

    public override void Send(SendOrPostCallback d, object? state) =>
        throw new NotSupportedException("Waiting for a page's actor would block a thread. Use Post, or await.");

    public override SynchronizationContext CreateCopy() => this;

    public void RunPosted()
    {
        foreach (var (callback, state) in TakePosted(close: false) ?? [])
        {
            Run(callback, state);
        }
    }

    /// <summary>From now on, continuations run on the thread pool.</summary>
    public void Close()
    {
        foreach (var (callback, state) in TakePosted(close: true) ?? [])
        {
            Post(callback, state);
        }
    }

    private List<(SendOrPostCallback, object?)>? TakePosted(bool close)
    {
        lock (this)
        {
            _closed |= close;
            return Interlocked.Exchange(ref _posted, null);
        }
    }

    // The exception of an async void method arrives here too, instead of ending the process.
    private void Run(SendOrPostCallback callback, object? state)
    {
        try
        {
            session.Log.RunAsBatch((callback, state), static call => call.callback(call.state));
        }
        catch (Exception error)
        {
            session.Log.HandlerFailed(error, session.Name, "an await");
        }
    }

    /// <summary>Puts back what the thread had.</summary>
    internal readonly struct Entry(SynchronizationContext? context, PageContext? active, Cultures cultures) : IDisposable
    {
        public void Dispose()
        {
            SetSynchronizationContext(context);
            Active = active;
            cultures.Apply();
        }
    }
}

internal sealed record RunContinuations : PageMessage;
