namespace ActorReactive.Tests;

/// <summary>Graph shapes whose values and run counts are known.</summary>
public sealed class WorkloadTests : GraphTest
{
    private readonly ReactiveVariable<int> _head = new(0);
    private int _effectRuns;

    [Fact]
    public async Task An_equal_result_shields_everything_behind_it()
    {
        var c1 = new DerivedValue<int>(_head.Get);
        var c2 = new DerivedValue<int>(() => c1.Get() * 0);
        var c3 = Plus(c2.Get, 1);
        var c4 = Plus(c3.Get, 2);
        var c5 = Plus(c4.Get, 3);
        Effect(c5);
        await Drive(1000, c5, _ => 6, effectRuns: 0);
    }

    [Fact]
    public async Task Fifty_branches_each_run_once_per_write()
    {
        var ends = Enumerable.Range(0, 50).Select(k => Plus(Plus(_head.Get, k).Get, 1)).ToList();
        ends.ForEach(Effect);
        await Drive(50, ends[^1], h => h + 50, effectRuns: 2500);
    }

    [Fact]
    public async Task The_end_of_a_chain_runs_once_per_write()
    {
        var end = Enumerable.Range(1, 49).Aggregate(Plus(_head.Get, 1), (last, _) => Plus(last.Get, 1));
        Effect(end);
        await Drive(50, end, h => h + 50, effectRuns: 50);
    }

    [Fact]
    public async Task Diamond_join_runs_once_per_write()
    {
        var arms = Enumerable.Range(0, 5).Select(_ => Plus(_head.Get, 1)).ToList();
        var sum = new DerivedValue<int>(() => arms.Sum(arm => arm.Get()));
        Effect(sum);
        await Drive(500, sum, h => 5 * (h + 1), effectRuns: 500);
    }

    [Fact]
    public async Task Thirty_reads_of_one_source_are_one_dependency()
    {
        var sum = new DerivedValue<int>(() => Enumerable.Range(0, 30).Sum(_ => _head.Get()));
        Effect(sum);
        await Drive(100, sum, h => 30 * h, effectRuns: 100);
    }

    [Fact]
    public async Task A_sum_of_every_link_in_a_chain_runs_once_per_write()
    {
        List<Func<int>> links = [_head.Get];
        while (links.Count < 10)
        {
            links.Add(Plus(links[^1], 1).Get);
        }

        var sum = new DerivedValue<int>(() => links.Sum(link => link()));
        Effect(sum);
        await Drive(100, sum, h => (10 * h) + 45, effectRuns: 100);
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(2500)]
    public async Task Layers_of_four_settle_on_the_known_values(int layers)
    {
        var sources = Enumerable.Range(1, 4).Select(value => new ReactiveVariable<int>(value)).ToList();
        var layer = sources.ConvertAll<Func<int>>(source => source.Get);
        for (var i = 0; i < layers; i++)
        {
            var (a, b, c, d) = (layer[0], layer[1], layer[2], layer[3]);
            List<DerivedValue<int>> next = [new(b), new(() => a() - c()), new(() => b() + d()), new(c)];
            next.ForEach(Effect);
            layer = next.ConvertAll<Func<int>>(value => value.Get);
        }

        var seen = await Observe(() => string.Join(' ', layer.Select(read => read())));
        await Change(() => ReactiveScope.Batch(() => sources.ForEach(source => source.Update(value => 5 - value))));

        Assert.Equal(["-3 -6 -2 2", "-2 -4 2 3"], seen);
    }

    private static DerivedValue<int> Plus(Func<int> input, int amount) => new(() => input() + amount);

    private void Effect(DerivedValue<int> value) => Runtime.Autorun(() =>
    {
        value.Get();
        Interlocked.Increment(ref _effectRuns);
    });

    private async Task Drive(int writes, DerivedValue<int> end, Func<int, int> expected, int effectRuns)
    {
        await Write(_head, 1);
        _effectRuns = 0;
        for (var h = 0; h < writes; h++)
        {
            await Write(_head, h);
            Assert.Equal(expected(h), end.Get());
        }

        Assert.Equal(effectRuns, _effectRuns);
    }
}
