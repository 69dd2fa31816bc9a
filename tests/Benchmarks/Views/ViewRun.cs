using System.Collections;
using System.Diagnostics;

namespace ActorReactive.Benchmarks;

/// <summary>One side under a seeded series of changes, with a plain array that has had the same ones.</summary>
internal sealed class ViewRun : IDisposable
{
    private const int Size = 100_000;
    private const int ChangesPerLookAtClock = 64;

    private readonly Random _random = new(1);
    private readonly Order[] _orders;
    private readonly ViewSide _side;

    public ViewRun(Func<Order[], ViewSide> open)
    {
        _orders = [.. Enumerable.Range(0, Size).Select(id => Order.Any(id, _random))];
        _side = open(_orders);
        _side.Read();
    }

    /// <summary>The nanoseconds for one change and one read, collections included.</summary>
    public double Round(TimeSpan duration)
    {
        var (changes, clock) = (0, Stopwatch.StartNew());
        while (++changes % ChangesPerLookAtClock != 0 || clock.Elapsed < duration)
        {
            var order = Order.Any(_random.Next(Size), _random);
            _side.Replace(_orders[order.Id] = order);
            _side.Read();
        }

        return clock.Elapsed.TotalNanoseconds / (changes - 1);
    }

    public bool Matches(Func<Order[], IEnumerable> linq) => _side.Result().Cast<object>().SequenceEqual(linq(_orders).Cast<object>());

    public void Dispose() => _side.Dispose();
}
