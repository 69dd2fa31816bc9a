using ActorReactive.Sources.Time;

namespace ActorReactive;

/// <summary>Answers questions about the time, and reruns the asker when the answer changes, and not before.</summary>
/// <remarks>Thread-safe and reactive. The time is read once per run, so the answers within a run agree.</remarks>
public sealed class ReactiveClock
{
    private readonly AlarmQueue _alarms;
    private readonly Func<DateTimeOffset> _readTime;

    /// <summary>Makes a clock. <c>ReactiveRuntime.Clock</c> is one for the host's time.</summary>
    public ReactiveClock(TimeProvider time)
    {
        ArgumentNullException.ThrowIfNull(time);
        (_alarms, _readTime) = (new(time), time.GetUtcNow);
    }

    /// <summary>Whether <paramref name="instant"/> has come.</summary>
    public bool HasPassed(DateTimeOffset instant)
    {
        if (FrozenTicks() >= instant.UtcTicks)
        {
            return true;
        }

        _alarms.DependOn(instant.UtcTicks);
        return false;
    }

    /// <summary>The time in UTC, rounded down to a whole <paramref name="step"/>.</summary>
    public DateTimeOffset Now(TimeSpan step) => DateTimeOffset.MinValue + Since(DateTimeOffset.MinValue, step);

    /// <summary>The time since <paramref name="instant"/>, rounded down to whole steps. It is negative before that instant.</summary>
    public TimeSpan Since(DateTimeOffset instant, TimeSpan step)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(step, TimeSpan.FromMilliseconds(1));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(step, DateTimeOffset.MaxValue - DateTimeOffset.MinValue);
        var (steps, remainder) = Math.DivRem(FrozenTicks() - instant.UtcTicks, step.Ticks);
        var elapsed = (remainder < 0 ? steps - 1 : steps) * step.Ticks;
        _alarms.DependOn(instant.UtcTicks + elapsed + step.Ticks);
        return new(elapsed);
    }

    /// <summary>The time left until <paramref name="instant"/>, rounded up to whole steps. It stays at zero once that has come.</summary>
    public TimeSpan Until(DateTimeOffset instant, TimeSpan step) => HasPassed(instant) ? TimeSpan.Zero : -Since(instant, step);

    private long FrozenTicks() => ReactiveScope.Freeze(this, _readTime).UtcTicks;
}
