using System.Runtime.CompilerServices;

namespace ActorReactive.Data.Hosting;

/// <summary>Keeps a tab that has saved from sending a frame until its queries show the save. Thread-safe.</summary>
internal static class OwnWrites
{
    private const int LongestHoldMilliseconds = 100;

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(1);
    private static readonly ConditionalWeakTable<Tab, Holds> Tabs = [];

    /// <summary>A handler that saves without pause would never get a frame, so now and then the result is a wait that lets one out.</summary>
    public static Task Hold(Tab tab, Task shown)
    {
        if (shown.IsCompleted)
        {
            return shown;
        }

        tab.HoldFrames(shown);
        var holds = Tabs.GetOrCreateValue(tab);
        lock (holds)
        {
            var now = Environment.TickCount64;
            (holds.Since, holds.Last) = (holds.Last.IsCompleted ? now : holds.Since, shown);
            return now - holds.Since < LongestHoldMilliseconds ? Task.CompletedTask : PauseAsync(shown);
        }
    }

    private static async Task PauseAsync(Task shown)
    {
        await shown.WaitAsync(LongestPause).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Delay(1).ConfigureAwait(false);
    }

    private sealed class Holds
    {
        public Task Last { get; set; } = Task.CompletedTask;

        public long Since { get; set; }
    }
}
