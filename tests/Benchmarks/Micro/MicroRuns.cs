using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace ActorReactive.Benchmarks;

/// <summary>Runs the BenchmarkDotNet classes and reports them. They run in this process, which spares a build for each.</summary>
internal static class MicroRuns
{
    public static async Task ReadAsync(Bench bench)
    {
        var (reactive, bare) = (await RunAsync<ReadBenchmarks>(bench, countsBytes: true)).Single();
        bench.Add(Section.Graph, "Untracked `Get()` against a volatile read", Unit.Nanoseconds, (Times(reactive), Times(bare)), 5);
        bench.Add(Section.Graph, "Allocated by an untracked `Get()`", Unit.Bytes, (Bytes(reactive), Bytes(bare)), 0);
    }

    public static async Task ShapesAsync(Bench bench)
    {
        foreach (var (reactive, bare) in await RunAsync<ShapeBenchmarks>(bench, countsBytes: false))
        {
            bench.Add(Section.Graph, $"Settling the *{reactive.BenchmarkCase.Parameters[nameof(ShapeBenchmarks.Name)]}* shape", Unit.Nanoseconds, (Times(reactive), Times(bare)), 2.5);
        }
    }

    private static Sample Times(BenchmarkReport report) => new(report.GetResultRuns().Select(run => run.Nanoseconds / run.Operations));

    private static Sample Bytes(BenchmarkReport report) => new([report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)!.Value]);

    private static async Task<IEnumerable<(BenchmarkReport Reactive, BenchmarkReport Bare)>> RunAsync<T>(Bench bench, bool countsBytes)
    {
        var log = new AccumulationLogger();
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(100)).WithUnrollFactor(1)
            .WithMinInvokeCount(1).WithEvaluateOverhead(false).WithWarmupCount(bench.Pick(15, 10)).WithIterationCount(bench.Pick(11, 5));
        var config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(log).WithOptions(ConfigOptions.DisableLogFile).WithArtifactsPath(Path.Combine(bench.Published, "micro"));

        // On a thread of its own: BenchmarkDotNet blocks, and the actors need every thread of the pool.
        var summary = await Task.Factory.StartNew(
            () => BenchmarkRunner.Run<T>(countsBytes ? config.AddDiagnoser(MemoryDiagnoser.Default) : config), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return summary.Reports.IsEmpty || summary.Reports.Any(report => !report.Success)
            ? throw new InvalidOperationException($"BenchmarkDotNet failed:\n{log.GetLog()}")
            : summary.Reports.GroupBy(report => report.BenchmarkCase.Parameters.DisplayInfo).Select(pair => (Named(pair, "Reactive"), Named(pair, "Bare")));

        static BenchmarkReport Named(IEnumerable<BenchmarkReport> reports, string name) => reports.Single(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name == name);
    }
}
