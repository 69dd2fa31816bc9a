using ActorReactive.Data.Plans;
using ActorReactive.Data.Queries;

namespace ActorReactive.Data.Reading;

/// <summary>
/// Notices a reader that asks one plan with other values on every run, so that each answer only makes it ask again.
/// If those values follow the clock, it has the reader keep each time for a while. Anything else is an error. Thread-safe.
/// </summary>
internal sealed class Restlessness
{
    private const int WasteBeforeHolding = 2;
    private const int WasteBeforeFailing = 20;
    private const int MostHeld = 32;

    private static readonly TimeSpan Slack = TimeSpan.FromMilliseconds(250);

    private readonly Lock _lock = new();
    private readonly List<Held> _held = [];
    private LiveQuery? _lastWasted;
    private int _wasted;
    private bool _followsClock;

    /// <summary>Whether it knows nothing that a new one would not.</summary>
    public bool IsCalm => _wasted == 0 && !_followsClock;

    /// <summary>Counts the query as wasted if the reader never reads its answer. Queries that are asked side by side count once.</summary>
    public void Awaits(LiveQuery query)
    {
        var generation = _wasted + 1;
        query.IfNeverRead(() =>
        {
            lock (_lock)
            {
                (_wasted, _lastWasted) = (Math.Max(_wasted, generation), query);
            }
        });
    }

    public void Settled() => _wasted = 0;

    /// <summary>The earlier question to ask in place of this one, if its values follow the clock.</summary>
    /// <exception cref="LiveQueryException">They differ on every run in some other way.</exception>
    public Held? Hold(Question question, Dictionary<string, object?> parameters, DateTimeOffset now)
    {
        lock (_lock)
        {
            _followsClock |= _wasted >= WasteBeforeHolding && !question.Equals(_lastWasted!.Question) && question.FollowsClock(_lastWasted.Question, Since(_lastWasted.CreatedAt));
            if (_wasted >= WasteBeforeFailing && _lastWasted is { } last)
            {
                _wasted = 0;
                throw new LiveQueryException(
                    $"The live {last.Name} is given another \"{parameters.Keys.ElementAtOrDefault(question.FirstDifference(last.Question))}\" on every run, so no answer is ever used. "
                    + "Keep that value in a field or a variable. For the time, use runtime.Clock.Now(step).");
            }

            if (!_followsClock)
            {
                return null;
            }

            _held.RemoveAll(held => held.Until <= now);
            if (_held.Find(held => question.FollowsClock(held.Question, Since(held.AskedAt))) is { } earlier)
            {
                return earlier;
            }

            _held.RemoveRange(0, Math.Max(0, _held.Count + 1 - MostHeld));
            _held.Add(new(question, question.Freeze(parameters)));
            return _held[^1];
        }
    }

    private static TimeSpan Since(long ticks) => TimeSpan.FromMilliseconds(Environment.TickCount64 - ticks) + Slack;

    /// <summary>A question that stands for later ones.</summary>
    internal sealed record Held(Question Question, Dictionary<string, object?> Parameters)
    {
        public long AskedAt { get; } = Environment.TickCount64;

        /// <summary>Set when its answer is first read, so that even a slow query is answered.</summary>
        public DateTimeOffset? Until { get; set; }
    }
}
