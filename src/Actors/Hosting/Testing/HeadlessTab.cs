using System.Text.Json;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using Akka.Actor;

namespace ActorReactive.Hosting.Testing;

/// <summary>Speaks to a page session as a browser's client does: applies and acknowledges frames, and numbers events. Thread-safe.</summary>
internal sealed class HeadlessTab(PageSession session) : IPageLink
{
    private const int MaxFlushRounds = 50;

    private readonly Lock _lock = new();
    private readonly MirrorTree _tree = new();
    private readonly HashSet<int> _running = [];
    private readonly Queue<RecordedFrame> _held = [];
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _lastSequence;
    private int _acknowledgedEvent;
    private bool _isFrozen;

    /// <summary>Raised after each frame is applied, before the next can be.</summary>
    public event Action<RecordedFrame>? Applied;

    public PageSession Session => session;

    public int LastFrame { get; private set; }

    public CloseReason? ClosedWith { get; private set; }

    /// <summary>Whether an event is unacknowledged, or its handler is still running.</summary>
    public bool IsBusy => Read(_ => _running.Count > 0 || _acknowledgedEvent < _lastSequence);

    /// <summary>Completes at the next frame, or when the link closes.</summary>
    public Task Changed => Read(_ => _changed.Task);

    /// <summary>Frames that a frozen tab has been sent.</summary>
    public int HeldFrames => Read(_ => _held.Count);

    /// <summary>A frozen tab neither applies nor acknowledges frames, but can still send events.</summary>
    public bool IsFrozen
    {
        get => _isFrozen;
        set
        {
            lock (_lock)
            {
                _isFrozen = value;
                ApplyHeld();
            }
        }
    }

    public T Read<T>(Func<MirrorTree, T> read)
    {
        lock (_lock)
        {
            return read(_tree);
        }
    }

    /// <summary>Sends an event, which is built from the frame on show and its own number.</summary>
    public void Send(Func<int, int, BrowserEvent> input)
    {
        lock (_lock)
        {
            session.Actor.Tell(input(LastFrame, ++_lastSequence), ActorRefs.NoSender);
        }
    }

    public void Fire(MirrorNode element, string name, int[] listeners, object? data) =>
        Send((seen, sequence) => new ElementEvent(
            this, seen, sequence, element.SelfAndAncestors.First(node => node.IsRegion).Id, element.Id, name, listeners, JsonSerializer.SerializeToElement(data, JsonSerializerOptions.Web)));

    /// <summary>Waits until writes and events so far have become frames, and so have the callbacks that those frames set off.</summary>
    public async Task FlushAsync()
    {
        // A page that never stops changing is left after a number of rounds.
        for (int round = 0, seen = -1; round < MaxFlushRounds && seen != LastFrame; round++)
        {
            seen = LastFrame;
            await MailboxDrainedAsync().ConfigureAwait(false);
            await session.Registry.Runtime.AfterFlushAsync().WaitAsync(PageRegistry.AnswerTimeout).ConfigureAwait(false);
            await (session.Holds?.Released ?? Task.CompletedTask).WaitAsync(PageRegistry.AnswerTimeout).ConfigureAwait(false);
            await MailboxDrainedAsync().ConfigureAwait(false);
        }
    }

    void IPageLink.Welcome(string token)
    {
    }

    void IPageLink.Consumed()
    {
    }

    IFrameWriter IPageLink.BeginFrame(int number, int lastEvent) => new RecordedFrame(number, lastEvent);

    void IPageLink.Send(Frame frame)
    {
        lock (_lock)
        {
            _held.Enqueue((RecordedFrame)frame);
            ApplyHeld();
        }
    }

    void IPageLink.Close(CloseReason reason)
    {
        lock (_lock)
        {
            ClosedWith ??= reason;
            _changed.TrySetResult();
        }
    }

    private Task<ActorIdentity> MailboxDrainedAsync() => session.Actor.Ask<ActorIdentity>(new Identify(0), PageRegistry.AnswerTimeout);

    private void ApplyHeld()
    {
        while (!_isFrozen && _held.TryDequeue(out var frame))
        {
            frame.ApplyTo(_tree);
            (LastFrame, _acknowledgedEvent) = (frame.Number, frame.LastEvent);
            frame.Handlers.ForEach(handler => _ = handler.Finished ? _running.Remove(handler.Sequence) : _running.Add(handler.Sequence));
            Applied?.Invoke(frame);
            session.Actor.Tell(new BrowserMessage(this, LastFrame), ActorRefs.NoSender);
            Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).TrySetResult();
        }
    }
}
