using System.Diagnostics;
using System.Runtime;

/// <summary>
/// Loaded into every measured server through DOTNET_STARTUP_HOOKS, which fixes its name. It answers each line of
/// standard input with the process's figures, so both sides are read the same way and neither needs a route for it.
/// </summary>
internal static class StartupHook
{
    public const string Collect = "collect";
    public const string Prefix = "usage: ";

    public static void Initialize() => new Thread(Answer) { IsBackground = true, Name = "Benchmark probe" }.Start();

    private static void Answer()
    {
        while (Console.ReadLine() is { } request)
        {
            // Twice, for what finalizers and trimmed pools let go of.
            for (var i = 0; request == Collect && i < 2; i++)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                GC.WaitForPendingFinalizers();
            }

            var collection = GC.GetGCMemoryInfo(GCKind.FullBlocking);
            var live = collection.HeapSizeBytes - collection.FragmentedBytes;
            Console.WriteLine($"{Prefix}{live} {GC.GetTotalAllocatedBytes(precise: true)} {Environment.CpuUsage.TotalTime.Ticks} {GCSettings.IsServerGC}");
        }

        // The harness is gone, and a server must not outlive it.
        Process.GetCurrentProcess().Kill();
    }
}
