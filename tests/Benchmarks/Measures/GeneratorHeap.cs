using System.Runtime;

namespace ActorReactive.Benchmarks;

/// <summary>Keeps the load generator's own garbage collections out of a timing. With many tabs they are long, and would be charged to the server.</summary>
internal static class GeneratorHeap
{
    private const string Overrun = "**The load generator had to collect garbage during a timing**, which is therefore too high.";

    /// <summary>Runs a round that allocates at most <paramref name="bytes"/>. The report says so if it took more.</summary>
    public static async Task<T> WithoutCollectingAsync<T>(Report report, long bytes, Func<Task<T>> round)
    {
        GC.TryStartNoGCRegion(bytes);
        try
        {
            return await round();
        }
        finally
        {
            if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
            {
                GC.EndNoGCRegion();
            }
            else if (!report.Notes.Contains(Overrun))
            {
                report.Notes.Add(Overrun);
            }
        }
    }
}
