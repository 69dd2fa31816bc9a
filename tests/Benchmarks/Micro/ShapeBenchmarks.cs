using Akka.Actor;
using BenchmarkDotNet.Attributes;

namespace ActorReactive.Benchmarks;

/// <summary>The time for a shape to settle after one write, against one bare message along each of its edges.</summary>
public class ShapeBenchmarks
{
    // Several in a row, so that the benchmark thread's wait for the task is a small part of the time.
    private const int Writes = 8;

    private ActorSystem _system = null!;
    private BareGraph _bare = null!;
    private ReactiveGraph? _reactive;

    public static IEnumerable<string> Names => Shape.All.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup(Target = nameof(Bare))]
    public void StartBare() => _bare = new(StartSystem(), Shape.All[Name]());

    [GlobalSetup(Target = nameof(Reactive))]
    public void StartReactive() => _reactive = new(ReactiveRuntime.Get(StartSystem()), Shape.All[Name]());

    [GlobalCleanup]
    public void Stop()
    {
        _reactive?.Check();
        _system.Terminate().Wait();
    }

    [Benchmark(OperationsPerInvoke = Writes)]
    public async Task Bare()
    {
        for (var i = 0; i < Writes; i++)
        {
            await _bare.WriteAndSettleAsync();
        }
    }

    [Benchmark(OperationsPerInvoke = Writes)]
    public async Task Reactive()
    {
        for (var i = 0; i < Writes; i++)
        {
            await _reactive!.WriteAndSettleAsync();
        }
    }

    private ActorSystem StartSystem() => _system = ActorSystem.Create("bench", "akka.loglevel = WARNING, akka.stdout-loglevel = WARNING");
}
