using System.Collections;

namespace ActorReactive.Benchmarks;

/// <summary>Each operator over a reactive list.</summary>
internal static class OurViews
{
    public static ViewSide Filter(Order[] orders) => Over(orders, all => all.Filter(order => order.IsOpen), view => view[0].Id, view => view);

    public static ViewSide Map(Order[] orders) => Over(orders, all => all.Map(OrderLine.Of), view => view[0].Id, view => view);

    public static ViewSide Sort(Order[] orders) => Over(orders, all => all.Sort(order => order.Amount), view => view[0].Id, view => view);

    public static ViewSide Group(Order[] orders) =>
        Over(orders, all => all.Group(order => order.City), view => view[0][0].Id, view => view.SelectMany(group => group.Select(order => (group.Key, order))));

    public static ViewSide Count(Order[] orders) => Over(orders, all => all.Filter(order => order.IsOpen), view => view.Count, view => new[] { view.Count });

    public static ViewSide Sum(Order[] orders) => Over(orders, all => all.Total(order => (long)order.Amount), total => total.Get(), total => new[] { total.Get() });

    private static ViewSide Over<TView>(Order[] orders, Func<ReactiveView<Order>, TView> derive, Func<TView, long> read, Func<TView, IEnumerable> result)
    {
        var list = new ReactiveList<Order>(orders);
        var view = derive(list.AsView());
        return new(order => list[order.Id] = order, () => read(view), () => result(view));
    }
}
