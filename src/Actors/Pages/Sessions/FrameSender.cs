using System.Diagnostics;
using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Sessions;

/// <summary>Decides when a page renders, and turns what it rendered into numbered frames for its browser.</summary>
internal sealed class FrameSender(PageSession session)
{
    private const int MaxCommands = 1024;

    // Holding a frame this large, and the output it replaced, costs more than an acknowledgement.
    private const int LargePatchCells = 4096;

    private List<BrowserCommand>? _commands;
    private List<(int Sequence, bool Finished)>? _progress;
    private ResetKind _reset = ResetKind.SamePage;
    private int _acknowledgedEvent;
    private long _renderStart;

    private enum ResetKind
    {
        None,

        /// <summary>The tree of the first response, before anything newer, so that early clicks find what the user saw.</summary>
        AsInHtml,
        SamePage,
        NewPage,
    }

    public IPageLink? Link { get; set; }

    public FrameWindow Window { get; } = new();

    public FrameWaits Waits { get; } = new();

    /// <summary>Set while the session backs off after a crash.</summary>
    public bool IsPaused { get; set; }

    public void ShownAsHtml() => _reset = ResetKind.AsInHtml;

    public void ResendPage() => _reset = _reset == ResetKind.NewPage ? _reset : ResetKind.SamePage;

    public void LeavePage(bool keepsElements)
    {
        _reset = keepsElements && _reset != ResetKind.NewPage ? ResetKind.SamePage : ResetKind.NewPage;
        _commands = null;
        Waits.AbandonClosed();
    }

    public void Enqueue(BrowserCommand command)
    {
        if ((_commands ??= []).Count < MaxCommands)
        {
            _commands.Add(command);
        }
        else
        {
            session.Registry.Log.TooManyCommands(session.Name, command.Name, MaxCommands);
        }
    }

    public void ReportProgress(int sequence, bool finished)
    {
        // A start that never went out cancels against its end, which keeps this list as short as the running handlers are few.
        if (!finished || _progress?.Remove((sequence, false)) != true)
        {
            (_progress ??= []).Add((sequence, finished));
        }
    }

    /// <summary>Renders and sends, unless the browser is away or behind: it then gets the latest state when it is back.</summary>
    public void Render(bool forInput)
    {
        var isHeld = IsPaused || session.Holds?.Any == true;
        if (Link is { } link && !isHeld && Window.HasRoom(forInput))
        {
            _renderStart = Stopwatch.GetTimestamp();
            if (_reset == ResetKind.AsInHtml)
            {
                Send(link, isLast: false);
            }

            session.Tree.Refresh();
            Send(link, isLast: false);
        }

        Waits.Applied(Window.LastAcknowledged, Window.IsEmpty && !session.Tree.Troubles.IsLoading && !isHeld);
    }

    /// <summary>The frame of a planned stop: it ignores the window, and acknowledges every event that ran.</summary>
    public void SendLast()
    {
        if (Link is { } link)
        {
            _renderStart = Stopwatch.GetTimestamp();
            session.Tree.Refresh();
            Send(link, isLast: true);
        }
    }

    private void Send(IPageLink link, bool isLast)
    {
        // A draft holds back acknowledgements too: a control takes the server's value once its edit is acknowledged.
        var tree = session.Tree;
        var isDraft = tree.Troubles.IsDraft;
        var lastEvent = isDraft && !isLast ? _acknowledgedEvent : session.Events.LastSequence;
        var isDue = lastEvent != _acknowledgedEvent || _commands?.Exists(command => !isDraft || !command.NeedsPatch) == true
            || (!isDraft && (_reset != ResetKind.None || _progress is not null || Waits.WantsFrame));
        if (!isDue && (isDraft || tree.Output.IsEmpty))
        {
            return;
        }

        var number = Window.LastSent + 1;
        var writer = link.BeginFrame(number, lastEvent);
        Dictionary<Region, object[]>? replaced = null;
        Action? applied = null;
        if (!isDraft)
        {
            replaced = tree.Output.Patch(writer);
            if (_reset != ResetKind.None)
            {
                // The patch was made only to carry handles over, so that events in flight still find their elements.
                writer.Finish();
                writer = link.BeginFrame(number, lastEvent);
                writer.Reset(samePage: _reset != ResetKind.NewPage);
                TreeDiff.Write(writer, tree.Root!);
                _reset = ResetKind.None;
            }

            applied = Confirmations(tree);
            if (!isDue && replaced is null && applied is null)
            {
                writer.Finish();
                return;
            }

            foreach (var (sequence, finished) in _progress ?? [])
            {
                writer.Progress(sequence, finished);
            }

            _progress = null;
            if (Waits.Sending(number) || applied is not null || IsLarge(replaced))
            {
                writer.RequestAcknowledgement();
            }
        }

        WriteCommands(writer, isDraft);
        var frame = writer.Finish();
        _acknowledgedEvent = lastEvent;
        Window.Add(new(frame, replaced, applied));
        var renderTime = Stopwatch.GetElapsedTime(_renderStart);
        session.Registry.Telemetry.FrameMade(session.Name, number, frame, renderTime);
        var isTaken = false;
        foreach (var observer in session.Observers)
        {
            observer.FrameMade(number, frame, renderTime);
            isTaken = isTaken || observer.TrySend(link, frame);
        }

        if (!isTaken)
        {
            link.Send(frame);
        }
    }

    private void WriteCommands(IFrameWriter writer, bool isDraft)
    {
        var commands = _commands;
        _commands = null;
        foreach (var command in commands ?? [])
        {
            if (isDraft && command.NeedsPatch)
            {
                Enqueue(command);
            }
            else
            {
                writer.Command(command);
            }
        }
    }

    private static bool IsLarge(Dictionary<Region, object[]>? replaced)
    {
        var cells = 0;
        if (replaced is not null)
        {
            foreach (var before in replaced.Values)
            {
                cells += before.Length;
            }
        }

        return cells > LargePatchCells;
    }

    private static Action? Confirmations(RegionTree tree) => tree.Output.TakeConfirmations() is { } due ? Confirm(tree, due) : null;

    private static Action Confirm(RegionTree tree, List<(Region Region, Stage Stage)> due) => () =>
    {
        foreach (var (region, stage) in due.Where(callback => callback.Region.IsMounted))
        {
            tree.Notify(region, stage);
        }
    };
}
