using System.Collections;

namespace ActorReactive.Benchmarks;

/// <summary>The time from replacing one of 100,000 items until a view of them is current, beside DynamicData.</summary>
internal static class ViewCost
{
    public static async Task MeasureAsync(Bench bench)
    {
        await CompareAsync(bench, "filter", OurViews.Filter, DynamicDataViews.Filter, orders => orders.Where(order => order.IsOpen));
        await CompareAsync(bench, "map", OurViews.Map, DynamicDataViews.Map, orders => orders.Select(OrderLine.Of));
        await CompareAsync(bench, "sort", OurViews.Sort, DynamicDataViews.Sort, orders => orders.OrderBy(order => order.Amount));
        await CompareAsync(
            bench, "group", OurViews.Group, DynamicDataViews.Group, orders => orders.GroupBy(order => order.City).SelectMany(city => city.Select(order => (city.Key, order))));
        await CompareAsync(bench, "count", OurViews.Count, DynamicDataViews.Count, orders => new[] { orders.Count(order => order.IsOpen) });
        await CompareAsync(bench, "sum", OurViews.Sum, DynamicDataViews.Sum, orders => new[] { orders.Sum(order => (long)order.Amount) });
    }

    private static async Task CompareAsync(Bench bench, string name, Func<Order[], ViewSide> openOurs, Func<Order[], ViewSide> openTheirs, Func<Order[], IEnumerable> linq)
    {
        using ViewRun ours = new(openOurs), theirs = new(openTheirs);
        await RoundsAsync(2, bench.Seconds(0.6, 0.2));
        var figures = await RoundsAsync(bench.Pick(7, 3), bench.Seconds(0.3, 0.1));
        if (!ours.Matches(linq) || !theirs.Matches(linq))
        {
            throw new InvalidOperationException($"The {name} of {(ours.Matches(linq) ? "DynamicData" : "ActorReactive")} differs from LINQ's.");
        }

        bench.Add(Section.Views, $"One change among 100,000 items: {name}", Unit.Nanoseconds, figures[0], 1);

        Task<(Sample, Sample)[]> RoundsAsync(int rounds, TimeSpan each) => Bench.InterleaveAsync(rounds, () => RoundAsync(ours, each), () => RoundAsync(theirs, each));
    }

    private static Task<double[]> RoundAsync(ViewRun run, TimeSpan duration)
    {
        // Neither side pays for the other's garbage.
        GC.Collect();
        return Task.FromResult<double[]>([run.Round(duration)]);
    }
}
