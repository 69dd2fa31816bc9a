using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Sessions;

/// <summary>A frame that the browser has not acknowledged, with what depends on that.</summary>
/// <param name="Frame">Kept to be sent again after a reconnect.</param>
/// <param name="Replaced">What regions showed before it: an event from before the frame goes to those handlers.</param>
/// <param name="Applied">Runs when the browser has applied it.</param>
internal readonly record struct SentFrame(Frame Frame, Dictionary<Region, object[]>? Replaced, Action? Applied);

/// <summary>
/// The frames in flight to one tab. It is small, so a slow or frozen tab costs bounded memory, and background
/// changes may fill only part of it, so the answer to a user's input never waits behind them.
/// </summary>
internal sealed class FrameWindow
{
    /// <summary>Twice the number after which the client acknowledges, so a steady stream never stalls.</summary>
    public const int BackgroundFrames = 8;
    public const int InputFrames = 32;
    private const int MaxBytes = 1024 * 1024;

    private readonly List<SentFrame> _frames = [];
    private long _bytes;

    public int LastAcknowledged { get; private set; }

    public int LastSent => LastAcknowledged + _frames.Count;

    public bool IsEmpty => _frames.Count == 0;

    public bool HasRoom(bool forInput) => _frames.Count < (forInput ? InputFrames : BackgroundFrames) && _bytes < MaxBytes;

    public void Add(SentFrame frame)
    {
        _frames.Add(frame);
        _bytes += frame.Frame.Size;
    }

    public void Acknowledge(int number)
    {
        while (LastAcknowledged < number)
        {
            var frame = _frames[0];
            _frames.RemoveAt(0);
            _bytes -= frame.Frame.Size;
            LastAcknowledged++;
            frame.Applied?.Invoke();
        }
    }

    public IEnumerable<Frame> After(int number) => _frames.Skip(number - LastAcknowledged).Select(sent => sent.Frame);

    /// <summary>What the region showed in the last frame acknowledged.</summary>
    public object[]? AsSeen(Region region)
    {
        foreach (var frame in _frames)
        {
            if (frame.Replaced?.GetValueOrDefault(region) is { } before)
            {
                return before;
            }
        }

        return region.Shown;
    }
}
