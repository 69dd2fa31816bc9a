using BenchmarkDotNet.Attributes;

namespace ActorReactive.Benchmarks;

/// <summary>An untracked read against a volatile one. Either alone is below what a timer resolves, so each sums a thousand.</summary>
public class ReadBenchmarks
{
    private const int Reads = 1000;

    private readonly ReactiveVariable<int> _variable = new(1);
    private int _field = 1;

    [Benchmark(OperationsPerInvoke = Reads)]
    public int Bare()
    {
        var sum = 0;
        for (var i = 0; i < Reads; i++)
        {
            sum += Volatile.Read(ref _field);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Reads)]
    public int Reactive()
    {
        var sum = 0;
        for (var i = 0; i < Reads; i++)
        {
            sum += _variable.Get();
        }

        return sum;
    }
}
