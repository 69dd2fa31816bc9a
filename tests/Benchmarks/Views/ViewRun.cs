using System.Collections;
using System.Diagnostics;

namespace ActorReactive.Benchmarks;

/// <summary>One side under a seeded series of changes.</summary>
internal sealed class ViewRun : IDisposable
{
    private const int Seed = 1;
    private const int Size = 100_000;
    private const int ChangesPerLookAtClock = 64;

    private readonly Random _random = new(Seed);
    private readonly ViewSide _side;
    private int _changes;

    public ViewRun(Func<Order[], ViewSide> open)
    {
        _side = open(FirstOrders(_random));
        _side.Read();
    }

    /// <summary>The nanoseconds for one change and one read, garbage collections included.</summary>
    public double Round(TimeSpan duration)
    {
        var (first, clock) = (_changes, Stopwatch.StartNew());
        do
        {
            _side.Replace(NextChange(_random));
            _side.Read();
        }
        while (++_changes % ChangesPerLookAtClock != 0 || clock.Elapsed < duration);

        return clock.Elapsed.TotalNanoseconds / (_changes - first);
    }

    /// <summary>Makes the same changes to an array. Doing that during the rounds would add to both sides' time, and bring them closer than they are.</summary>
    public bool Matches(Func<Order[], IEnumerable> linq)
    {
        var random = new Random(Seed);
        var orders = FirstOrders(random);
        for (var i = 0; i < _changes; i++)
        {
            var order = NextChange(random);
            orders[order.Id] = order;
        }

        return _side.Result().Cast<object>().SequenceEqual(linq(orders).Cast<object>());
    }

    public void Dispose() => _side.Dispose();

    private static Order[] FirstOrders(Random random) => [.. Enumerable.Range(0, Size).Select(id => Order.Any(id, random))];

    private static Order NextChange(Random random) => Order.Any(random.Next(Size), random);
}
