using ActorReactive.Graph.Store;
using Akka.Actor;
using Akka.Hosting;

namespace ActorReactive.Tests;

/// <summary>Measures the whole heap, so it runs while no other test does.</summary>
[Collection(nameof(ReleaseTests))]
[CollectionDefinition(nameof(ReleaseTests), DisableParallelization = true)]
public sealed class ReleaseTests : GraphTest
{
    [Fact]
    public async Task A_hundred_thousand_variables_and_computations_leave_no_actor_and_no_heap_behind()
    {
        var longLived = new ReactiveVariable<int>(1);
        await ObserveAndDrop(longLived, 100);
        var before = Heap();

        var peak = await ObserveAndDrop(longLived, 34_000);

        Assert.InRange(peak - before, 50_000_000, long.MaxValue);
        await Eventually(() => Heap() - before < 3_000_000);
        Assert.Empty(longLived.Node.Ports);
    }

    [Fact]
    public async Task A_run_that_never_ends_does_not_keep_later_variables_alive()
    {
        var stuck = Timeline.Pin();
        try
        {
            var nodes = Enumerable.Range(0, 2000).Select(_ => Weakly(() =>
            {
                var variable = new ReactiveVariable<int>(0);
                variable.Set(1);
                return variable.Node;
            })).ToList();
            await Collected(nodes[^1]);
            Assert.InRange(nodes.Count(node => node.IsAlive), 0, 256);
        }
        finally
        {
            stuck.Unpin();
        }
    }

    private static long Heap() => GC.GetTotalMemory(forceFullCollection: true);

    private int ActorCount() => ((ActorRefWithCell)ActorRegistry.For(Sys).Get<ReactiveRuntime>()).Children.Count();

    private async Task<long> ObserveAndDrop(ReactiveVariable<int> longLived, int count)
    {
        var loops = Enumerable.Range(0, count).Select(value =>
        {
            var variable = new ReactiveVariable<int>(value);
            var sum = new DerivedValue<int>(() => variable.Get() + longLived.Get());
            return Runtime.Autorun(() => sum.Get());
        }).ToList();
        await Flush();
        Assert.Equal((3 * count) + 1, ActorCount());
        var peak = Heap();

        loops.ForEach(loop => loop.Stop());
        loops.Clear();
        await Flush();
        await Eventually(() => ActorCount() == 0);
        return peak;
    }
}
