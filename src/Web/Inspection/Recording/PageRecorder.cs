using ActorReactive.Graph.Readers;
using ActorReactive.Graph.Store;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;
using ActorReactive.Pages.Sessions;
using Akka.Actor;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Watches one page. The page's actor records, and any thread can read what it recorded, even while that actor is stuck.</summary>
internal sealed partial class PageRecorder(Inspector inspector, PageSession session, int number) : IPageObserver
{
    public const int MaxFrames = 50;

    private readonly Lock _lock = new();
    private readonly Queue<FrameRecord> _frames = [];
    private PageTotals _totals;
    private int _ownMessages;
    private volatile int _delay;

    // Used only on the page's actor.
    private FrameCauses? _causes;
    private SlowLink? _slowLink;
    private long _lastCommit;
    private int _lastId;

    public int Number => number;

    /// <summary>Asked each time, since a tab can navigate to the inspector and away.</summary>
    public bool IsInspector => session.Route.PageType.IsDefined(typeof(UnlistedAttribute), inherit: false);

    /// <summary>The event whose handler is running. Read on the page's actor.</summary>
    public string? RunningEvent { get; private set; }

    /// <summary>How many messages wait for the page, the inspector's own aside.</summary>
    public int Mailbox => session.Actor is ActorRefWithCell actor ? Math.Max(0, actor.Underlying.NumberOfMessages - Volatile.Read(ref _ownMessages)) : 0;

    public PageTotals Totals
    {
        get
        {
            lock (_lock)
            {
                return _totals;
            }
        }
    }

    private bool IsRecording => inspector.IsRecording && !IsInspector;

    private FrameCauses Causes => _causes ??= new(number, inspector.IsDevelopment, session.Registry.Runtime.Time.GetLocalNow());

    public PageSummary Summarise() =>
        new(number, session.Name, SafeText.Of(session.Route.Address.Path), session.User.Node.Peek().Result?.Identity?.Name is { } user ? SafeText.Of(user) : null,
            session.Frames.Link is not null, Totals, Mailbox, _delay);

    /// <summary>Newest first.</summary>
    public FrameRecord[] Frames()
    {
        lock (_lock)
        {
            return [.. _frames.Reverse()];
        }
    }

    /// <summary>Calls back on the page's actor, unless the page ends first. The graph is null if it could not be read.</summary>
    /// <param name="chosen">The frame to light; by default the last one that rendered something.</param>
    /// <param name="done">The callback.</param>
    public void CaptureGraph(FrameRecord? chosen, Action<PageGraph?> done) => OnActor(() =>
    {
        PageGraph? graph = null;
        try
        {
            RecordUnchanged();
            graph = GraphCapture.Of(session, chosen ?? Array.Find(Frames(), frame => frame.RegionCount > 0), inspector.IsDevelopment);
        }
        catch (Exception error)
        {
            // Letting it through would restart the page that is being looked at.
            CaptureFailed(session.Registry.Runtime.Loggers.CreateLogger("ActorReactive.Inspector"), error, session.Name);
        }

        done(graph);
    });

    /// <summary>Holds each frame back for this long. Zero switches the slow link off, and sends what it held.</summary>
    public void SetDelay(int milliseconds)
    {
        if (Interlocked.Exchange(ref _delay, milliseconds) != 0 && milliseconds == 0)
        {
            OnActor(() => _slowLink?.SendAll());
        }
    }

    void IPageObserver.EventStarting(BrowserEvent input)
    {
        if (IsRecording)
        {
            RecordUnchanged();
            Causes.Event = RunningEvent = EventText.Of(input, session.Tree);
        }
    }

    void IPassObserver.PassStarting()
    {
        RunningEvent = null;
        RecordUnchanged();
    }

    void IPassObserver.FoundStale(ReadOnlySpan<Reader> readers, Snapshot snapshot)
    {
        if (!readers.IsEmpty && IsRecording)
        {
            Causes.AddStale(readers, snapshot, _lastCommit);
        }

        _lastCommit = snapshot.Commit;
    }

    void IPassObserver.Running(Region region)
    {
        if (IsRecording)
        {
            Causes.AddRun(region);
        }
    }

    void IPageObserver.Responded(TimeSpan renderTime) => Record(FrameKind.FirstResponse, 0, renderTime, 0);

    void IPageObserver.FrameMade(int number, Frame frame, TimeSpan renderTime) => Record(FrameKind.Frame, number, renderTime, frame.Size);

    bool IPageObserver.TrySend(IPageLink link, Frame frame)
    {
        // A page that is stopping closes its link at once, and its last frame must go before that.
        if (_delay is > 0 and var delay && !session.Registry.IsDraining && !IsInspector)
        {
            (_slowLink ??= new(session.Registry.Runtime.Time, OnActor)).Hold(link, frame, TimeSpan.FromMilliseconds(delay));
            return true;
        }

        _slowLink?.SendAll();
        return false;
    }

    void IPageObserver.Ended()
    {
        inspector.Remove(this);
        _slowLink?.SendAll();
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "The inspector could not read the graph of {Name}.")]
    private static partial void CaptureFailed(ILogger logger, Exception error, string name);

    // A pass that sent nothing must not pass its causes on to the next frame. A draft's frame is still to come.
    private void RecordUnchanged()
    {
        if (_causes is null || session.Tree.Troubles.IsDraft || (_causes.RegionCount == 0 && _causes.Event is not null))
        {
            return;
        }

        if (_causes.RegionCount > 0)
        {
            Record(FrameKind.Unchanged, 0, default, 0);
        }

        _causes = null;
    }

    private void Record(FrameKind kind, int frameNumber, TimeSpan renderTime, int bytes)
    {
        var record = IsRecording ? Causes.ToRecord(++_lastId, kind, frameNumber, renderTime, bytes) : null;
        _causes = null;
        lock (_lock)
        {
            if (kind != FrameKind.Unchanged)
            {
                _totals = new(frameNumber, _totals.Bytes + bytes, renderTime, renderTime > _totals.SlowestRender ? renderTime : _totals.SlowestRender);
            }

            if (record is not null)
            {
                _frames.Enqueue(record);
            }

            if (_frames.Count > MaxFrames)
            {
                _frames.Dequeue();
            }
        }
    }

    // Told, not asked: an Ask would start a temporary actor.
    private void OnActor(Action action)
    {
        Interlocked.Increment(ref _ownMessages);
        session.Actor.Tell(
            new Inspect(_ =>
            {
                Interlocked.Decrement(ref _ownMessages);
                action();
            }),
            ActorRefs.NoSender);
    }
}
