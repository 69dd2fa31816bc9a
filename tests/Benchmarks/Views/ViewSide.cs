using System.Collections;

namespace ActorReactive.Benchmarks;

/// <summary>One library's source, with one view of it.</summary>
/// <param name="Replace">Puts an order in the place of the one with its id.</param>
/// <param name="Read">Reads one number from the result, which makes a lazy view current.</param>
/// <param name="Result">The whole result, to compare with LINQ's.</param>
/// <param name="Subscription">What keeps the view following its source, if anything.</param>
internal sealed record ViewSide(Action<Order> Replace, Func<long> Read, Func<IEnumerable> Result, IDisposable? Subscription = null) : IDisposable
{
    public void Dispose() => Subscription?.Dispose();
}
