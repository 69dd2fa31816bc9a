using Akka.Actor;
using Akka.Hosting;

namespace ActorReactive.Tests;

/// <summary>The life and death of the graph's own actors.</summary>
public sealed class ActorTests : GraphTest
{
    private readonly ReactiveVariable<int> _x = new(0);

    public static TheoryData<string, bool> Faults => new()
    {
        { "variable", true },
        { "variable", false },
        { "derived", true },
        { "derived", false },
        { "loop", true },
        { "loop", false },
    };

    [Fact]
    public async Task A_variables_actor_starts_with_its_first_reader_and_stops_after_its_last()
    {
        _x.Set(1);
        Assert.Empty(_x.Node.Ports);
        var (first, second) = (Runtime.Autorun(() => _x.Get()), Runtime.Autorun(() => _x.Get()));
        await Flush();
        var actor = await WatchAsync(await ActorOf("variable"));

        await Change(first.Dispose);
        Assert.False(HasMessages);
        second.Stop();
        await ExpectTerminatedAsync(actor);
    }

    [Fact]
    public async Task A_reader_that_arrives_while_the_actor_is_stopping_misses_nothing()
    {
        for (var i = 1; i <= 2000; i++)
        {
            var expected = i;
            var loop = new ReactiveLoop<int>(Runtime);
            loop.Body(() => _ = _x.Get() == expected ? loop.Complete(expected) : null).Start();
            Thread.SpinWait(i % 50 * 20);
            _x.Set(i);
            Assert.Equal(i, await loop.Completion.WaitAsync(Patience));
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task No_reader_goes_stale_when_an_actor_is_crashed_or_stopped(string kind, bool crash)
    {
        var seen = await Observe(new DerivedValue<int>(() => _x.Get() * 2).Get);
        for (var i = 1; i <= 5; i++)
        {
            (await ActorOf(kind)).Tell(crash ? Kill.Instance : PoisonPill.Instance);
            await Write(_x, i);
        }

        Assert.Equal([0, 2, 4, 6, 8, 10], seen);
    }

    [Fact]
    public async Task A_killed_supervisor_is_replaced_and_every_loop_carries_on()
    {
        var seen = await Observe(new DerivedValue<int>(() => _x.Get() * 2).Get);
        var supervisor = await WatchAsync(ActorRegistry.For(Sys).Get<ReactiveRuntime>());
        supervisor.Tell(Kill.Instance);
        _x.Set(1);
        var startedMeanwhile = await Observe(_x.Get);
        await ExpectTerminatedAsync(supervisor);
        await Write(_x, 2);

        Assert.Equal([0, 2, 4], seen);
        Assert.Equal([1, 2], startedMeanwhile);
        Assert.NotEqual(supervisor, ActorRegistry.For(Sys).Get<ReactiveRuntime>());
    }

    [Fact]
    public async Task Two_actor_systems_observe_one_variable_and_one_stopping_leaves_the_other_alone()
    {
        var doubled = new DerivedValue<int>(() => _x.Get() * 2);
        using var other = ActorSystem.Create("other", "akka.loglevel = OFF");
        List<int> there = [];
        var loop = ReactiveRuntime.Get(other).Autorun(() => there.Add(doubled.Get()));
        await ReactiveRuntime.Get(other).AfterFlushAsync().WaitAsync(Patience);
        var here = await Observe(doubled.Get);
        await Write(_x, 1);
        await ReactiveRuntime.Get(other).AfterFlushAsync().WaitAsync(Patience);
        await other.Terminate().WaitAsync(Patience);
        await Write(_x, 2);

        Assert.Equal([0, 2], there);
        Assert.Equal([0, 2, 4], here);
        Assert.True(loop.Completion.IsCompletedSuccessfully);
        await Eventually(() => _x.Node.Ports.Length == 1);
    }

    [Fact]
    public async Task Twenty_thousand_readers_of_one_variable_each_run_once()
    {
        var sum = 0;
        for (var i = 0; i < 20_000; i++)
        {
            Runtime.Autorun(() => Interlocked.Add(ref sum, _x.Get()));
        }

        await Flush();
        await Write(_x, 1);

        Assert.Equal(20_000, sum);
    }

    private async Task<IActorRef> ActorOf(string kind)
    {
        IActorRef actor = null;
        await Eventually(() => (actor = Runtime.Graph.Nodes.ToArray().Single(node => node.Kind == kind).Actor) is not null);
        return actor;
    }
}
