using ActorReactive.Data.Plans;
using ActorReactive.Data.Queries;

namespace ActorReactive.Data.Reading;

/// <summary>
/// Notices a reader that asks something else on every run at one place in its code, so that each answer only makes it ask again.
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
    private readonly HashSet<QueryPlan> _followsClock = [];
    private LiveQuery? _lastWasted;
    private int _wasted;

    /// <summary>Whether it knows nothing that a new one would not.</summary>
    public bool IsCalm => _wasted == 0 && _followsClock.Count == 0;

    /// <summary>Counts the query as wasted if the reader never reads its answer. Queries that are asked side by side count once.</summary>
    public void Awaits(LiveQuery query) => query.AwaitedBy(new Awaiter(this, _wasted + 1));

    /// <summary>The earlier question to ask in place of this one, if its values follow the clock.</summary>
    /// <exception cref="LiveQueryException">They differ on every run in some other way.</exception>
    public Held? Hold(Question question, Dictionary<string, object?> parameters, DateTimeOffset now)
    {
        lock (_lock)
        {
            if (_wasted >= WasteBeforeHolding && !question.Equals(_lastWasted!.Question) && question.FollowsClock(_lastWasted.Question, Since(_lastWasted.CreatedAt)))
            {
                _followsClock.Add(question.Plan);
            }

            if (_wasted >= WasteBeforeFailing && _lastWasted is { } last)
            {
                _wasted = 0;
                var what = question.Plan == last.Question.Plan && parameters.Keys.ElementAtOrDefault(question.FirstDifference(last.Question)) is { } name ? $"\"{name}\"" : "constant or text";
                throw new LiveQueryException(
                    $"The live {last.Name} is given another {what} on every run, so no answer is ever used. "
                    + "Keep that value in a field or a variable. For the time, use runtime.Clock.Now(step).");
            }

            if (!_followsClock.Contains(question.Plan))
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

    private sealed class Awaiter(Restlessness owner, int generation) : IAwaiter
    {
        public void WasRead() => owner._wasted = 0;

        public void WasWasted(LiveQuery query)
        {
            lock (owner._lock)
            {
                (owner._wasted, owner._lastWasted) = (Math.Max(owner._wasted, generation), query);
            }
        }
    }

    /// <summary>A question that stands for later ones.</summary>
    internal sealed record Held(Question Question, Dictionary<string, object?> Parameters)
    {
        public long AskedAt { get; } = Environment.TickCount64;

        /// <summary>Set when its answer is first read, so that even a slow query is answered.</summary>
        public DateTimeOffset? Until { get; set; }
    }
}
