using System.Globalization;

namespace ActorReactive.Tests;

public sealed class ViewTests : GraphTest
{
    [Fact]
    public void After_random_edits_in_and_out_of_batches_every_view_equals_LINQ()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var (random, limit) = (new Random(seed), new ReactiveVariable<int>(50));
            var (list, map) = (new ReactiveList<int>(Enumerable.Range(0, 20).Select(_ => random.Next(100))), new ReactiveDictionary<long, int>());
            var small = list.AsView().Filter(n => n < limit.Get());
            var (sorted, groups) = (small.Map(n => n * 3).Sort(n => n % 7, descending: true), list.AsView().Group(n => n % 5 == 0 ? null : $"{n % 5}"));
            var (total, entries) = (sorted.Total(n => n), map.AsView().Sort(entry => entry.Value));
            var (onlyCounted, initials) = (list.AsView().Filter(n => n > limit.Get()), list.AsView().Group(Initial, StringComparer.OrdinalIgnoreCase));
            for (var step = 0; step < 60; step++)
            {
                var isDropped = random.Next(5) == 0;
                Record.Exception(() => ReactiveScope.Transaction(() =>
                {
                    for (var edits = random.Next(1, 5); edits > 0; edits--)
                    {
                        RandomEdits.Apply(random, list, () => random.Next(100));

                        // The two halves of a long give the same hash code.
                        var key = (long)random.Next(6) << (32 * random.Next(2));
                        _ = random.Next(3) == 0 ? map.Remove(key) : map.TryAdd(key, random.Next(4));
                        limit.Set(random.Next(12) == 0 ? random.Next(100) : limit.Get());
                        _ = random.Next(3) == 0 ? (total.Get(), groups.Count, entries.Count, onlyCounted.Count) : default;
                    }

                    return isDropped ? throw new FormatException() : 0;
                }));

                var expected = list.Where(n => n < limit.Get()).Select(n => n * 3).OrderByDescending(n => n % 7).ToList();
                Assert.Equal(expected, sorted);
                Assert.Equal((expected.Sum(), expected.Count), (total.Get(), small.Count));
                Assert.Equal(list.GroupBy(n => n % 5 == 0 ? null : $"{n % 5}").Select(Describe), groups.Select(Describe));
                Assert.Equal(list.Count(n => n > limit.Get()), onlyCounted.Count);
                Assert.Equal(list.GroupBy(Initial, StringComparer.OrdinalIgnoreCase).Select(Describe), initials.Select(Describe));
                Assert.Equal(map.OrderBy(entry => entry.Value), entries);
                Assert.All(map, entry => Assert.Equal(entry.Value, map[entry.Key]));
            }
        }

        static string Initial(int n) => n % 2 == 0 ? $"a{n % 3}" : $"A{n % 3}";

        static string Describe(IGrouping<string, int> group) => $"{group.Key}: {string.Join(' ', group)}";
    }

    [Fact]
    public async Task An_edit_calls_the_functions_for_that_item_alone_and_one_outside_the_view_wakes_nobody()
    {
        var (list, calls) = (new ReactiveList<int>(Enumerable.Range(0, 1000)), 0);
        var even = list.AsView().Filter(n => Counted(n) % 2 == 0).Sort(n => -Counted(n));
        var (seen, totals) = (await Observe(() => even[0]), await Observe(even.Total(Counted).Get));
        calls = 0;
        await Change(() => list[1] = 3);
        await Change(() => list.Insert(500, 2000));

        Assert.Equal([998, 2000], seen);
        Assert.Equal([249_500, 251_500], totals);
        Assert.Equal(4, calls);

        int Counted(int n) => n + (0 * Interlocked.Increment(ref calls));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Thousands_of_insertions_at_one_spot_keep_their_order(int pattern)
    {
        var list = new ReactiveList<int>([-1, -2]);
        var all = list.AsView().Filter(_ => true);
        for (var i = 0; i < 1500; i++)
        {
            list.Insert(pattern switch { 0 => 1, 1 => list.Count - 1, _ => list.Count / 2 }, i);
            Assert.Equal((list[1], list.Count), (all[1], all.Count));
        }

        Assert.Equal(list, all);
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_floating_point_total_recovers_from_an_item_that_swamped_it(double outlier)
    {
        var list = new ReactiveList<double>([0.25, 0.5]);
        var total = list.AsView().Total(n => n);
        total.Get();
        list.Add(outlier);
        Assert.Equal(outlier, total.Get());
        list.RemoveAt(2);
        Assert.Equal(0.75, total.Get());
    }

    [Fact]
    public void A_filter_that_is_counted_and_then_shown_asks_once_about_an_edit()
    {
        var (list, calls) = (new ReactiveList<int>([1, 2, 3]), 0);
        var even = list.AsView().Filter(n => (n + (0 * calls++)) % 2 == 0);
        Assert.Equal((1, 3), (even.Count, calls));
        list.Add(4);
        Assert.Equal((2, 4), (even.Count, calls));
        Assert.Equal(4, even[1]);
        calls = 0;
        list[0] = 0;
        Assert.Equal((3, 0, 1), (even.Count, even[0], calls));
    }

    [Fact]
    public void A_function_that_reads_the_views_own_source_sees_each_edit_for_every_item()
    {
        var list = new ReactiveList<int>([1, 2, 3]);
        var aboveAverage = list.AsView().Filter(n => n > list.Average());
        Assert.Equal([3], aboveAverage);
        list.Add(100);
        Assert.Equal([100], aboveAverage);
    }

    [Fact]
    public async Task A_view_made_for_one_user_follows_edits_in_each_readers_culture()
    {
        var (list, calls) = (new ReactiveList<double>([0.5]), 0);
        var (comma, point) = (CultureInfo.GetCultureInfo("de-DE"), CultureInfo.GetCultureInfo("en-GB"));
        await OnOwnThread(() =>
        {
            CultureInfo.CurrentCulture = comma;
            var texts = list.AsView().Map(n => $"{n + (0 * calls++)}");
            Assert.Equal(("0,5", "0.5"), (Read(comma), Read(point)));
            list.Add(1.5);
            Assert.Equal(("0,5 1,5", "0.5 1.5", 4), (Read(comma), Read(point), calls));

            string Read(CultureInfo culture)
            {
                CultureInfo.CurrentCulture = culture;
                return string.Join(' ', texts);
            }
        });
    }

    [Fact]
    public void A_function_that_throws_fails_the_view_until_its_item_is_gone()
    {
        var list = new ReactiveList<int>([1, 2]);
        var tenths = list.AsView().Map(n => 10 / n);
        Assert.Equal([10, 5], tenths);
        list.Add(0);
        Assert.IsType<DivideByZeroException>(Assert.Throws<ReactiveException>(() => tenths.Count).InnerException);
        list[2] = 5;
        Assert.Equal([10, 5, 2], tenths);
    }
}
