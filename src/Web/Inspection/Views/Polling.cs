namespace ActorReactive.Web.Inspection.Views;

/// <summary>The inspector looks twice a second instead of being told, so a busy page does no more work for being watched.</summary>
internal static class Polling
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>Runs <paramref name="look"/> on the tab's actor until the result is disposed.</summary>
    public static IDisposable Start(Tab tab, Action look)
    {
        var timer = new PeriodicTimer(Interval, tab.Session.Time);
        _ = RunAsync(timer, tab, look);
        return timer;
    }

    private static async Task RunAsync(PeriodicTimer timer, Tab tab, Action look)
    {
        while (await timer.WaitForNextTickAsync().ConfigureAwait(true))
        {
            try
            {
                look();
            }
            catch (Exception error)
            {
                tab.Session.Log.CallbackFailed(error, nameof(InspectorPage), nameof(Polling));
            }
        }
    }
}
