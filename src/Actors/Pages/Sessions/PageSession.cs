using System.Diagnostics;
using System.Globalization;
using System.Security.Claims;
using System.Text.Json;
using ActorReactive.Graph.Readers;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Operations;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;
using Akka.Actor;

namespace ActorReactive.Pages.Sessions;

/// <summary>
/// All that the server keeps for one tab. It outlives a crash of its <see cref="PageActor"/>, which is the only
/// caller of its methods; other threads read its identity and send that actor messages.
/// </summary>
internal sealed class PageSession : ITabOwner, IDisposable
{
    private readonly Alarm _expiry;
    private readonly Action _renderInBackground;
    private ReaderSet _readers = null!;
    private FirstRender? _firstRender;
    private FrameHolds? _holds;
    private RowSweeps? _sweeps;
    private ReactiveVariable<TimeZoneInfo>? _timeZone;
    private volatile TimeZoneInfo _knownZone = TimeZoneInfo.Utc;

    public PageSession(PageRegistry registry, PageRequest request)
    {
        Registry = registry;
        Navigator = new(this, request.Route, request.Companion);
        Token = registry.NewToken();
        (Client, Owner) = (request.Client, request.Owner);
        UserId = UserIdentity.Of(request.User);
        User = new(request.User);
        Context = new(this, request.Culture, request.UICulture);
        Frames = new(this);
        Events = new(this);
        Calls = new(this);
        _expiry = new(this);
        _renderInBackground = () => Render(forInput: false);
    }

    public event Action? ConnectionChanged;

    /// <summary>The secret by which a browser claims this session: 192 random bits.</summary>
    public string Token { get; }

    public string UserId { get; }

    public string? Client { get; }

    /// <inheritdoc cref="PageRequest.Owner"/>
    public object? Owner { get; }

    public string Name => Route.PageType.Name;

    public PageRoute Route => Navigator.Route;

    public static PageSession? Active => PageContext.Active?.Session as PageSession;

    public PageRegistry Registry { get; }

    public PageSettings Settings => Registry.Settings;

    public PageLog Log => Registry.Log;

    public TimeProvider Time => Registry.Runtime.Time;

    public IActorRef Actor { get => Context.Actor; set => Context.Actor = value; }

    public ReactiveVariable<ClaimsPrincipal> User { get; }

    public PageContext Context { get; }

    public PageNavigator Navigator { get; }

    public FrameSender Frames { get; }

    public EventRunner Events { get; }

    public ScriptCalls Calls { get; }

    public RegionTree Tree { get; private set; } = null!;

    public Tab Tab => Navigator.Tab;

    // Few pages ask, so the variable is made on demand.
    public ReactiveVariable<TimeZoneInfo> TimeZone => LazyInitializer.EnsureInitialized(ref _timeZone, () => new(_knownZone));

    public ReactiveVariable<string?> Flash => Navigator.Flash;

    public TabRequest Request => Navigator.Request;

    public IServiceProvider Services => Registry.Services;

    public bool ShowsErrors => Registry.ShowsErrors;

    public IPageObserver[] Observers { get; private set; } = [];

    /// <summary>Null until the first hold.</summary>
    public FrameHolds? Holds => Volatile.Read(ref _holds);

    public bool IsConnected => Frames.Link is not null;

    public int LastEvent => Events.LastSequence;

    public Region? Rendering => Tree.Rendering;

    /// <summary>Set when the actor should stop.</summary>
    public bool HasEnded { get; private set; }

    private RowSweeps? Sweeps => Tree.Rest is { } rest ? _sweeps ??= new(this, rest) : null;

    public void Start(IActorRef actor)
    {
        Actor = actor;
        _readers = new(Registry.Runtime.Graph, actor);
        Observers = Registry.ObserversFor(this);
        Tree = new(_readers, Registry.Settings, Registry.Log, Observers);
        Navigator.Show();
        _expiry.Set(Registry.Settings.ConnectTimeout, End);
    }

    public void RespondFirst(RenderFirstResponse request, IActorRef replyTo)
    {
        _firstRender = new(this, request, replyTo);
        Render(forInput: false);
    }

    public void Attach(Attach attach)
    {
        var window = Frames.Window;
        if (attach.LastFrame < window.LastAcknowledged || attach.LastFrame > window.LastSent)
        {
            attach.Link.Close(CloseReason.Gone);
            return;
        }

        Frames.Link?.Close(CloseReason.Gone);
        Frames.Link = attach.Link;
        ConnectionChanged?.Invoke();
        _expiry.Cancel();
        Registry.NoteConnection(this, isConnected: true);
        User.Set(attach.User);
        Navigator.Renew(attach.Request);
        _knownZone = attach.TimeZone ?? _knownZone;
        _timeZone?.Set(_knownZone);
        attach.Link.Welcome(Token);

        // Not an acknowledgement: events that the browser sends again still need the handlers of earlier frames.
        foreach (var frame in window.After(attach.LastFrame))
        {
            attach.Link.Send(frame);
        }

        Render(forInput: false);
    }

    public void Detach(Detach detach)
    {
        if (detach.Link != Frames.Link)
        {
            return;
        }

        Frames.Link = null;
        ConnectionChanged?.Invoke();
        HasEnded |= detach.ForGood;
        _expiry.Set(Registry.Settings.ReconnectTimeout, End);
        Registry.NoteConnection(this, isConnected: false);
    }

    /// <param name="message">What the browser sent.</param>
    /// <param name="runsEvents">False while draining: an event that is not acknowledged goes to the next process.</param>
    public void Receive(BrowserMessage message, bool runsEvents)
    {
        message.Link.Consumed();
        if (message.Link != Frames.Link)
        {
            return;
        }

        var sequence = (message as BrowserEvent)?.Sequence ?? 0;
        if (message.SeenFrame > Frames.Window.LastSent || (runsEvents && sequence > Events.LastSequence + 1))
        {
            message.Link.Close(CloseReason.Violation);
            End();
            return;
        }

        Frames.Window.Acknowledge(message.SeenFrame);
        var isNew = runsEvents && sequence > Events.LastSequence;
        using var trace = isNew ? Registry.Telemetry.StartEvent(Name, (BrowserEvent)message) : null;
        if (isNew)
        {
            // Counted first, so that an event that crashes the actor is not run again.
            Events.LastSequence = sequence;
            Run((BrowserEvent)message);
        }

        Render(forInput: isNew);
    }

    /// <summary>Resumes async code. The frame that follows belongs to the trace of the event that started it.</summary>
    public void Continue()
    {
        Context.RunPosted();
        if (Events.TakeFinishedTrace() is { } trace)
        {
            using var resumed = trace.Source.StartActivity("page event finished", ActivityKind.Internal, trace.Context);
            Render(forInput: true);
        }
        else
        {
            Render(forInput: true);
        }
    }

    public bool ReceiveFromGraph(object message) => _readers.Receive(message, _renderInBackground);

    public void Render(bool forInput)
    {
        // A culture set inside an async method is undone when that method returns.
        Context.ApplyCulture();
        if (_firstRender is null)
        {
            Navigator.Settle();
            Frames.Render(forInput);
            Sweeps?.Schedule();
        }
        else if (_firstRender.TryRespond())
        {
            HasEnded |= _firstRender.Redirect is not null;
            if (HasEnded && Navigator.HasFlash)
            {
                Log.FlashLost(Name);
            }

            _firstRender = null;
            if (Registry.IsBeingCrawled)
            {
                Sweeps?.SweepAtOnce();
            }
        }
    }

    public void Send(BrowserCommand command) => Frames.Enqueue(command);

    public TFeature Shared<TFeature>() => Registry.Features.OfType<TFeature>().First();

    public void Await(Tab tab, FrameWait wait, TaskCompletionSource<bool> done) => Frames.Waits.Add(tab, wait, done);

    public void Expose(Tab tab, string name, Func<JsonElement, Task<object?>> function) => Calls.Expose(tab, name, function);

    public void HoldFrames(Task until) => _ = LazyInitializer.EnsureInitialized(ref _holds, () => new(this)).HoldAsync(until);

    public Task<JsonElement> CallAsync(Tab tab, string function, JsonElement argument, TimeSpan? timeout) => Calls.CallAsync(tab, function, argument, timeout);

    public void Redirect(string url, string history)
    {
        if (_firstRender is null)
        {
            Frames.Enqueue(BrowserCommand.AtOnce("go", new[] { url, history }));
        }
        else
        {
            _firstRender.Redirect ??= url;
        }
    }

    public void MoveTo(PageAddress address, bool replace) => Navigator.MoveTo(address, replace || _firstRender is not null);

    public void SetFlash(string? message) => Navigator.SetFlash(message);

    public void ChangeCulture(CultureInfo culture) => ChangeCulture(culture, culture);

    public void ChangeCulture(CultureInfo culture, CultureInfo uiCulture)
    {
        if (!culture.Equals(Context.Culture) || !uiCulture.Equals(Context.UICulture))
        {
            (Context.Culture, Context.UICulture) = (culture, uiCulture);
            Context.ApplyCulture();
            Tree.MarkAllStale();
        }
    }

    /// <summary>After a crash nothing that was rendered is trusted, but the page and its components keep their state.</summary>
    public void Recover()
    {
        Frames.IsPaused = false;
        Frames.ResendPage();
        Tree.MarkAllStale();
    }

    public void FinishDrain()
    {
        Tree.Companion?.Hurry();
        Frames.SendLast();
        Frames.Link?.Close(CloseReason.Restart);
        Frames.Link = null;
        End();
    }

    public void Dispose()
    {
        Registry.Remove(this);
        _expiry.Cancel();
        _sweeps?.Cancel();
        Frames.Link?.Close(CloseReason.Gone);
        Frames.Link = null;
        try
        {
            Navigator.Leave(keepsElements: false);
            Calls.DropClosed();
        }
        finally
        {
            _readers.Dispose();
            Context.Close();
            Array.ForEach(Observers, observer => observer.Ended());
        }
    }

    private void End() => HasEnded = true;

    private void Run(BrowserEvent input)
    {
        foreach (var observer in Observers)
        {
            observer.EventStarting(input);
        }

        switch (input)
        {
            case ElementEvent fired: Events.Fire(fired); break;
            case Navigation navigation: Navigator.Follow(navigation); break;
            case ServerCall call: Calls.Run(call); break;
            case CallResult result: Calls.Complete(result); break;
        }
    }
}
