using Akka.Actor;
using static ActorReactive.GraphProtocol;

namespace ActorReactive.Tests;

public sealed class ProtocolTests : GraphTest
{
    private readonly ReactiveVariable<int> _x = new(0);

    [Fact]
    public async Task A_read_gets_one_invalidation_per_change_and_none_for_an_equal_write()
    {
        var actor = Runtime.ActorOf(_x);
        await Send(actor, new Read(1));
        await Write(_x, 0);
        Assert.False(HasMessages);

        _x.Set(1);
        await ExpectMsgAsync(new Invalidate(2));
        Assert.Equal(actor, LastSender);
        await Send(actor, new Read(2));
        _x.Set(2);
        await ExpectMsgAsync(new Invalidate(3));
    }

    [Fact]
    public async Task A_stale_read_is_answered_at_once()
    {
        _x.Set(1);
        Runtime.ActorOf(_x).Tell(new Read(1), TestActor);
        await ExpectMsgAsync(new Invalidate(2));
    }

    [Fact]
    public async Task A_reader_that_does_not_answer_gets_one_message_and_then_the_last_value()
    {
        var actor = Runtime.ActorOf(_x);
        await Send(actor, new Subscribe(1));
        for (var i = 1; i <= 100_000; i++)
        {
            _x.Set(i);
        }

        await Flush();
        await ExpectMsgAsync<Current<int>>();
        Assert.False(HasMessages);
        actor.Tell(new Subscribe(), TestActor);
        await ExpectMsgAsync(new Current<int>(new(100_000), 100_001));
    }

    [Fact]
    public async Task An_actor_writes_and_updates_by_message()
    {
        var actor = Runtime.ActorOf(_x);
        Assert.Equal(new(new(5), 2), await actor.Ask<Current<int>>(new Write<int>(5), Patience));
        Assert.Equal(new(new(6), 3), await actor.Ask<Current<int>>(new Update<int>(n => n + 1), Patience));
        Assert.Equal(6, _x.Get());
        Assert.Empty(_x.Node.Ports);
    }

    [Fact]
    public async Task A_bad_request_fails_by_name_and_costs_no_reader_its_subscription()
    {
        var actor = Runtime.ActorOf(_x);
        await Send(actor, new Read(1));
        await Assert.ThrowsAsync<DivideByZeroException>(() => actor.Ask<object>(new Update<int>(n => 1 / n), Patience));
        Assert.Contains("Int32", (await Assert.ThrowsAsync<ArgumentException>(() => actor.Ask<object>(new Write<string>("a"), Patience))).Message);
        _x.Set(1);
        await ExpectMsgAsync(new Invalidate(2));
    }

    [Fact]
    public async Task A_derived_values_actor_ignores_an_equal_result_and_refuses_writes()
    {
        var tens = new DerivedValue<int>(() => _x.Get() / 10);
        var actor = Runtime.ActorOf(tens);
        await Send(actor, new Subscribe(1));
        await Write(_x, 5);
        Assert.False(HasMessages);
        _x.Set(10);

        await ExpectMsgAsync(new Current<int>(new(1), 2));
        await Assert.ThrowsAsync<InvalidOperationException>(() => actor.Ask<object>(new Write<int>(1), Patience));
    }

    [Fact]
    public async Task A_reader_that_forgets_dies_or_only_asked_is_no_longer_a_reader()
    {
        var actor = Runtime.ActorOf(_x);
        await Send(actor, new Read(1));
        Assert.Single(_x.Node.Ports);
        await Send(actor, new Forget());
        await Write(_x, 1);
        Assert.Equal((false, 0), (HasMessages, _x.Node.Ports.Length));

        var probe = CreateTestProbe();
        actor.Tell(new Read(0), probe);
        await probe.ExpectMsgAsync<Invalidate>();
        await actor.Ask<Current<int>>(new Subscribe(), Patience);
        await Eventually(() => _x.Node.Ports.Length == 1);
        Sys.Stop(probe);
        await Eventually(() => _x.Node.Ports.Length == 0);
    }

    [Fact]
    public async Task The_actor_lives_exactly_as_long_as_its_variable()
    {
        var kept = Runtime.ActorOf(_x);
        IActorRef dropped = null;
        var variable = Weakly(() =>
        {
            var variable = new ReactiveVariable<int>(0);
            dropped = Runtime.ActorOf(variable);
            return variable.Node;
        });
        await WatchAsync(dropped);
        dropped.Tell(ReceiveTimeout.Instance);
        await Collected(variable);

        await ExpectTerminatedAsync(dropped);
        Assert.Equal(1, (await kept.Ask<Current<int>>(new Fetch(), Patience)).Version);
        Assert.Same(kept, Runtime.ActorOf(_x));
    }

    [Fact]
    public async Task An_actor_in_use_keeps_a_variable_that_nothing_else_does()
    {
        IActorRef actor = null;
        Weakly(() => actor = Runtime.ActorOf(new ReactiveVariable<int>(7)));
        CollectGarbage();
        await actor.Ask<Current<int>>(new Update<int>(n => n + 1), Patience);
        CollectGarbage();

        Assert.Equal(new(new(8), 2), await actor.Ask<Current<int>>(new Fetch(), Patience));
    }

    [Fact]
    public async Task A_variable_that_outlives_an_actor_system_does_not_keep_it()
    {
        var doubled = new DerivedValue<int>(() => _x.Get() * 2);
        await Collected(await Task.Run(async () =>
        {
            var system = ActorSystem.Create("brief", "akka.loglevel = OFF");
            var runtime = ReactiveRuntime.Get(system);
            await runtime.ActorOf(_x).Ask<Current<int>>(new Subscribe(), Patience);
            await runtime.ActorOf(doubled).Ask<Current<int>>(new Fetch(), Patience);
            await runtime.Autorun(() => doubled.Get()).FirstRun.WaitAsync(Patience);
            await system.Terminate().WaitAsync(Patience);
            return new WeakReference(system);
        }));
        GC.KeepAlive(doubled);
    }

    [Fact]
    public async Task Killing_the_actor_harms_no_loop_and_ActorOf_gives_a_new_one()
    {
        var seen = await Observe(_x.Get);
        var actor = await WatchAsync(Runtime.ActorOf(_x));
        await Send(actor, new Read(1));
        actor.Tell(Kill.Instance);
        await ExpectTerminatedAsync(actor);
        await Runtime.ActorOf(_x).Ask<Current<int>>(new Write<int>(1), Patience);
        await Flush();

        Assert.Equal([0, 1], seen);
    }

    /// <summary>Sends as the probe, and returns once the actor has dealt with the message.</summary>
    private async Task Send(IActorRef actor, object message)
    {
        actor.Tell(message, TestActor);
        await actor.Ask<Current<int>>(new Fetch(), Patience);
    }
}
