using ActorReactive.Graph.Actors;
using ActorReactive.Graph.Readers;
using ActorReactive.Graph.Store;
using Akka.Actor;

namespace ActorReactive.Tests;

/// <summary>Work follows the change, counted in runs, checks and bytes. The benchmark has the times.</summary>
public sealed class CostTests : GraphTest
{
    private const int Many = 2000;

    private readonly List<ReactiveVariable<int>> _inputs = [.. Enumerable.Range(0, Many).Select(_ => new ReactiveVariable<int>(1))];
    private int _runs;

    [Fact]
    public void A_pass_checks_only_the_sources_that_fired()
    {
        var lists = _inputs.ConvertAll(_ => new ReactiveList<int>([0]));
        var rows = _inputs.Select((input, i) => (Reader: new Reader(), Value: new DerivedValue<int>(() => input.Get() / 10), List: lists[i])).ToList();
        using var set = new ReaderSet(Runtime.Graph, ActorRefs.Nobody);
        using (set.BeginPass())
        {
            rows.ForEach(row => set.Run(row.Reader, row, static row => row.Value.Get() + row.List[0]));
        }

        _inputs[5].Set(2);
        _inputs[6].Set(20);
        lists[7][0] = 1;
        List<Reader> stale = [];
        using var pass = set.BeginPass();
        set.FindStale(stale);

        Assert.Equal([rows[6].Reader, rows[7].Reader], stale.ToHashSet());
        Assert.Equal(3, rows.Sum(row => row.Reader.Subscriptions.ToArray().Count(read => read.ComparedInLook > 0)));
    }

    [Fact]
    public void A_cached_total_is_not_checked_after_an_unrelated_write_even_inside_its_batch()
    {
        var other = new ReactiveVariable<int>(0);
        var parts = _inputs.ConvertAll(input => new DerivedValue<int>(input.Get));
        var total = new DerivedValue<int>(() => parts.Sum(part => part.Get()));
        total.Get();
        other.Set(1);
        Assert.True(total.Node.Current.Covers(Timeline.Now, out _));

        Assert.InRange(Allocated(() => ReactiveScope.Batch(() => other.Set(total.Get() + total.Get()))), 0, 5 * Many);
        ReactiveScope.Batch(() =>
        {
            other.Set(0);
            Assert.InRange(Allocated(() => other.Set(total.Get())), 0, 5 * Many);
            _inputs[^1].Set(2);
            Assert.Equal(Many + 1, total.Get());
        });
    }

    [Fact]
    public async Task A_chain_read_in_the_batch_that_changed_it_costs_its_length_and_a_loop_depends_on_all_of_it()
    {
        var end = _inputs.Aggregate(new DerivedValue<int>(() => 0), (last, input) => new(() => last.Get() + input.Get()));
        end.Get();
        Assert.InRange(Allocated(() => ReactiveScope.Batch(() =>
        {
            _inputs[0].Set(2);
            Assert.Equal(Many + 1, end.Get());
        })), 0, 2000 * Many);

        var seen = await Observe(() =>
        {
            _inputs[0].Set(3);
            return end.Get();
        });
        await Write(_inputs[Many / 2], 11);
        Assert.Equal((Many + 2, Many + 12), (seen[0], seen[^1]));
    }

    [Fact]
    public void A_write_in_a_batch_drops_only_the_derived_values_that_it_affects()
    {
        var cells = new ReactiveDictionary<int, int>([new(-1, 0)]);
        var total = new DerivedValue<int>(() => _inputs.Sum(input => input.Get()) + cells[-1] + (0 * ++_runs));
        var outs = _inputs.ConvertAll(_ => new ReactiveVariable<int>(0));
        ReactiveScope.Batch(() =>
        {
            _inputs[0].Set(2);
            outs.ForEach(each => each.Set(total.Get()));
            Enumerable.Range(0, 100).ToList().ForEach(key => cells[key] = total.Get());
            Assert.Equal(1, _runs);
            cells[-1] = 5;
            Assert.Equal((Many + 6, 2), (total.Get(), _runs));
        });

        Assert.All(outs, each => Assert.Equal(Many + 1, each.Get()));
    }

    [Fact]
    public void Those_who_ask_for_actors_take_turns()
    {
        var queue = new StartQueue();
        var nodes = _inputs.ConvertAll(input => new SourcePort(Runtime.Graph, input.Node));
        nodes.ForEach(node => queue.Add(node, node == nodes[^1] ? "another page" : "a large loop"));

        Assert.Equal([nodes[0], nodes[^1], nodes[1], nodes[2]], [queue.Take(), queue.Take(), queue.Take(), queue.Take()]);
    }

    [Fact]
    public async Task A_variable_keeps_nothing_of_derived_values_that_are_gone()
    {
        await Collected(Weakly(() =>
        {
            var value = new DerivedValue<int>(_inputs[0].Get);
            value.Get();
            return value.Node;
        }));

        await Eventually(() => _inputs[0].Node.Wires.Next == _inputs[0].Node.Wires);
    }

    private static long Allocated(Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
