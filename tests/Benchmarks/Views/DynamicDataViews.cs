using System.Collections;
using System.Reactive.Linq;
using DynamicData;
using DynamicData.Aggregation;
using DynamicData.Binding;

namespace ActorReactive.Benchmarks;

/// <summary>
/// Each operator in the fastest form that DynamicData has for a result in LINQ's order, read by position. Its documentation recommends a cache
/// for items with an id, the stateless operators for immutable items, and a binary search where the sort key cannot change.
/// </summary>
internal static class DynamicDataViews
{
    private static readonly Comparer<Order> ById = Comparer<Order>.Create((x, y) => x.Id.CompareTo(y.Id));
    private static readonly Comparer<Order> ByAmount = Comparer<Order>.Create((x, y) => x.Amount != y.Amount ? x.Amount.CompareTo(y.Amount) : x.Id.CompareTo(y.Id));
    private static readonly SortAndBindOptions Searching = new() { UseBinarySearch = true, UseReplaceForUpdates = true };

    public static ViewSide Filter(Order[] orders)
    {
        List<Order> open = [];
        return OverCache(orders, all => all.FilterImmutable(order => order.IsOpen).SortAndBind(open, ById, Searching).Subscribe(), () => open[0].Id, () => open);
    }

    public static ViewSide Map(Order[] orders)
    {
        List<OrderLine> lines = [];
        return OverList(orders, all => all.Transform(OrderLine.Of).Clone(lines).Subscribe(), () => lines[0].Id, () => lines);
    }

    public static ViewSide Sort(Order[] orders)
    {
        List<Order> sorted = [];
        return OverCache(orders, all => all.SortAndBind(sorted, ByAmount, Searching).Subscribe(), () => sorted[0].Id, () => sorted);
    }

    // The groups themselves are put in order only for the check, which spares this side some work.
    public static ViewSide Group(Order[] orders)
    {
        Dictionary<int, List<Order>> cities = [];
        return OverCache(
            orders,
            all => all.Group(order => order.City).SubscribeMany(city => city.Cache.Connect().SortAndBind(cities[city.Key] = [], ById, Searching).Subscribe()).Subscribe(),
            () => cities[0][0].Id,
            () => cities.OrderBy(city => city.Value[0].Id).SelectMany(city => city.Value.Select(order => (city.Key, order))));
    }

    // Quicker than its own count after a filter.
    public static ViewSide Count(Order[] orders)
    {
        var count = 0;
        return OverList(orders, all => all.Sum(order => order.IsOpen ? 1 : 0).Subscribe(next => count = next), () => count, () => new[] { count });
    }

    public static ViewSide Sum(Order[] orders)
    {
        var sum = 0L;
        return OverList(orders, all => all.Sum(order => (long)order.Amount).Subscribe(next => sum = next), () => sum, () => new[] { sum });
    }

    // Quicker than a cache wherever no item has to be searched for.
    private static ViewSide OverList(Order[] orders, Func<IObservable<IChangeSet<Order>>, IDisposable> subscribe, Func<long> read, Func<IEnumerable> result)
    {
        var source = new SourceList<Order>();
        source.AddRange(orders);
        return new(order => source.ReplaceAt(order.Id, order), read, result, subscribe(source.Connect()));
    }

    private static ViewSide OverCache(Order[] orders, Func<IObservable<IChangeSet<Order, int>>, IDisposable> subscribe, Func<long> read, Func<IEnumerable> result)
    {
        var source = new SourceCache<Order, int>(order => order.Id);
        source.AddOrUpdate(orders);
        return new(source.AddOrUpdate, read, result, subscribe(source.Connect()));
    }
}
