using System.Diagnostics;
using System.Globalization;

namespace ActorReactive.Benchmarks;

/// <summary>Tells whether anything else is using the processors. It reads their times, since the load average lags by minutes.</summary>
internal static class QuietMachine
{
    private const double MostBusy = 0.1;

    /// <summary>Waits for a second in which the processors are at least nine tenths idle. False if none comes, or the system does not say.</summary>
    public static async Task<bool> WaitAsync(TimeSpan longestWait)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < longestWait && Ticks() is { } before;)
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
            var after = Ticks()!.Value;
            if (after.Busy - before.Busy <= MostBusy * (after.All - before.All))
            {
                return true;
            }
        }

        return false;
    }

    // The first line has the ticks of all processors: user, nice, system, idle, waiting for I/O, two kinds of interrupt, and stolen.
    private static (long Busy, long All)? Ticks()
    {
        var ticks = Report.SystemFile("/proc/stat").FirstOrDefault()?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Skip(1).Take(8)
            .Select(field => long.Parse(field, CultureInfo.InvariantCulture)).ToList();
        return ticks is null ? null : (ticks.Sum() - ticks[3] - ticks[4], ticks.Sum());
    }
}
