using ActorReactive.Graph.Runs;

namespace ActorReactive.Sources.Time;

/// <summary>
/// Variables that each change once, at a set time, driven by one timer. They are held weakly and not by subscription,
/// so that a derived value which nobody observes still notices the time, and a forgotten alarm costs nothing.
/// </summary>
internal sealed class AlarmQueue(TimeProvider time)
{
    private const int FirstSweep = 64;

    // Timers count elapsed time, so this bounds how late an alarm is after the wall clock jumps or the machine sleeps.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly Lock _gate = new();
    private readonly SortedDictionary<long, WeakReference<VariableNode<bool>>> _alarms = [];
    private int _sweepAt = FirstSweep;
    private ITimer? _timer;

    /// <summary>Makes the current run, if there is one, stale at the given time.</summary>
    public void DependOn(long utcTicks)
    {
        if (!ReactiveScope.IsActive)
        {
            return;
        }

        lock (_gate)
        {
            // Read under the lock: an alarm still in the queue has not rung, so the run cannot miss its one change.
            if (_alarms.TryGetValue(utcTicks, out var known) && known.TryGetTarget(out var alarm))
            {
                alarm.Read();
                return;
            }

            SweepIfDue();
            _alarms[utcTicks] = new(alarm = new(new(false), new("time", "", 0)));
            alarm.Read();
            if (_alarms.First().Key == utcTicks)
            {
                Schedule();
            }
        }
    }

    private void Ring()
    {
        List<VariableNode<bool>> due = [];
        lock (_gate)
        {
            var now = time.GetUtcNow().UtcTicks;
            while (_alarms.Count > 0 && _alarms.First() is var (ticks, reference) && (!reference.TryGetTarget(out var alarm) || ticks <= now))
            {
                _alarms.Remove(ticks);
                due.AddRange(alarm is null ? [] : [alarm]);
            }

            Schedule();
        }

        using var frame = RunContext.Apart();
        WriteBatch.Run(due, static due => due.ForEach(alarm => alarm.Write(new(true))));
    }

    private void Schedule()
    {
        if (_alarms.Count == 0)
        {
            return;
        }

        if (_timer is null)
        {
            // The timer would otherwise keep the first caller's ambient state, such as a request, alive.
            using var flow = ExecutionContext.IsFlowSuppressed() ? (AsyncFlowControl?)null : ExecutionContext.SuppressFlow();
            _timer = time.CreateTimer(_ => Ring(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        // System timers round down to milliseconds, and would spin through the last one.
        var ticks = Math.Clamp(_alarms.First().Key - time.GetUtcNow().UtcTicks, 0, LongestWait.Ticks);
        _timer.Change(new(ticks is > 0 and < TimeSpan.TicksPerMillisecond ? TimeSpan.TicksPerMillisecond : ticks), Timeout.InfiniteTimeSpan);
    }

    private void SweepIfDue()
    {
        if (_alarms.Count >= _sweepAt)
        {
            _alarms.Where(entry => !entry.Value.TryGetTarget(out _)).ToList().ForEach(entry => _alarms.Remove(entry.Key));
            _sweepAt = Math.Max(FirstSweep, _alarms.Count * 2);
        }
    }
}
