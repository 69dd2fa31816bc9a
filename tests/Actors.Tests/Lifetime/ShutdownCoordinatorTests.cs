using Akka.Actor;
using Akka.Hosting;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using static ActorReactive.ShutdownProtocol;
using static ActorReactive.Tests.Lifetime.LockPorts;

namespace ActorReactive.Tests.Lifetime;

public sealed class ShutdownCoordinatorTests : TestKit
{
    private readonly int _port = Free();
    private readonly ShutdownListener _listener;
    private readonly IActorRef _coordinator;
    private readonly TestProbe _transitions;

    public ShutdownCoordinatorTests()
        : base("akka.test.single-expect-default = 30s")
    {
        _transitions = CreateTestProbe();
        Sys.EventStream.Subscribe(_transitions, typeof(StateChanged));
        _listener = new ShutdownListener(Sys, _port);
        _coordinator = ActorRegistry.For(Sys).Get<ShutdownListener>();
    }

    [Fact]
    public async Task It_passes_through_every_state_in_order()
    {
        await AnswersAsync(new GetState(), ShutdownState.Inactive);
        await AnswersAsync(new Signal(), ShutdownState.Signaled);
        await AnswersAsync(new Listen(), ShutdownState.Exclusive);
        _coordinator.Tell(new Shutdown("test"));
        await AnswersAsync(new Wait(), ShutdownState.Shutdown);
        await TransitionsAsync(ShutdownState.Signaled, ShutdownState.Waiting, ShutdownState.Exclusive, ShutdownState.Shutdown);
    }

    [Fact]
    public async Task A_call_in_the_wrong_state_is_refused_and_changes_nothing()
    {
        using var previous = Occupy(_port);
        await RefusesAsync(ShutdownState.Inactive, new Listen(), new Wait());
        await _listener.SignalAsync();
        await RefusesAsync(ShutdownState.Signaled, new Signal(), new Wait());
        var listening = _listener.ListenAsync();
        await RefusesAsync(ShutdownState.Waiting, new Signal(), new Listen(), new Wait());
        previous.Stop();
        await listening.WaitAsync(Patience);
        await RefusesAsync(ShutdownState.Exclusive, new Signal(), new Listen());
        _listener.Shutdown();
        await RefusesAsync(ShutdownState.Shutdown, new Signal(), new Listen());
        await Assert.ThrowsAsync<InvalidOperationException>(_listener.SignalAsync);
    }

    [Theory]
    [InlineData(ShutdownState.Inactive)]
    [InlineData(ShutdownState.Signaled)]
    [InlineData(ShutdownState.Waiting)]
    public async Task An_early_shutdown_takes_effect_right_after_the_lock_is_taken(ShutdownState when)
    {
        using var previous = Occupy(_port);
        await ShutdownInAsync(ShutdownState.Inactive);
        await _listener.SignalAsync();
        await ShutdownInAsync(ShutdownState.Signaled);
        var listening = _listener.ListenAsync();
        await ShutdownInAsync(ShutdownState.Waiting);
        previous.Stop();
        await listening.WaitAsync(Patience);
        Assert.Equal(ShutdownState.Shutdown, _listener.State);
        await TransitionsAsync(ShutdownState.Signaled, ShutdownState.Waiting, ShutdownState.Exclusive, ShutdownState.Shutdown);

        async Task ShutdownInAsync(ShutdownState state)
        {
            if (state == when)
            {
                _listener.Shutdown();
            }

            Assert.Equal(state, _listener.State);
            await AnswersAsync(new GetState(), state);
        }
    }

    [Fact]
    public async Task Every_waiter_is_released_together_and_a_late_one_at_once()
    {
        await _listener.HoldingAsync();
        var waiters = Enumerable.Range(0, 5).Select(_ => _listener.WaitAsync()).ToArray();
        var probe = CreateTestProbe();
        probe.Send(_coordinator, new Wait());
        await AnswersAsync(new GetState(), ShutdownState.Exclusive);
        Assert.DoesNotContain(waiters, waiter => waiter.IsCompleted);
        Assert.False(probe.HasMessages);

        Assert.Equal(ShutdownState.Shutdown, _listener.Shutdown().State);
        await Task.WhenAll(waiters).WaitAsync(Patience);
        await probe.ExpectMsgAsync(new Current(ShutdownState.Shutdown));
        await _listener.WaitAsync().WaitAsync(Patience);
    }

    [Theory]
    [InlineData("task")]
    [InlineData("blocking")]
    [InlineData("async")]
    [InlineData("failing")]
    public async Task The_end_of_a_monitored_operation_shuts_it_down(string kind)
    {
        var end = new TaskCompletionSource();
        _ = kind switch
        {
            "task" => _listener.Monitor(end.Task),
            "blocking" => _listener.Monitor(() => end.Task.Wait()),
            "async" => _listener.Monitor(async () => await end.Task),
            _ => _listener.Monitor(end.Task.ContinueWith(_ => throw new IOException("broken"), TaskScheduler.Default)),
        };
        await _listener.HoldingAsync();
        await AnswersAsync(new GetState(), ShutdownState.Exclusive);
        end.SetResult();
        await _listener.WaitAsync().WaitAsync(Patience);
        Assert.Equal(ShutdownState.Shutdown, _listener.State);
    }

    [Fact]
    public async Task Disposing_while_waiting_gives_up()
    {
        using var previous = Occupy(_port);
        await _listener.SignalAsync();
        var listening = _listener.ListenAsync();
        await _listener.DisposeAsync();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => listening);
        Assert.Equal(ShutdownState.Shutdown, _listener.State);
    }

    [Fact]
    public async Task The_end_of_the_actor_system_frees_the_port_and_the_waiters()
    {
        var waiting = (await _listener.HoldingAsync()).WaitAsync();
        await Sys.Terminate();
        await waiting.WaitAsync(Patience);
        using var next = Occupy(_port);
        Assert.Equal(ShutdownState.Shutdown, _listener.State);
    }

    private async Task AnswersAsync(object request, ShutdownState state)
    {
        _coordinator.Tell(request, TestActor);
        await ExpectMsgAsync(new Current(state));
    }

    private async Task RefusesAsync(ShutdownState state, params object[] requests)
    {
        foreach (var request in requests)
        {
            _coordinator.Tell(request, TestActor);
            var refusal = Assert.IsType<InvalidOperationException>((await ExpectMsgAsync<Status.Failure>()).Cause);
            Assert.Contains($"in the {state} state", refusal.Message);
        }

        await AnswersAsync(new GetState(), state);
    }

    private async Task TransitionsAsync(params ShutdownState[] states)
    {
        foreach (var state in states)
        {
            await _transitions.ExpectMsgAsync(new StateChanged(_port, state));
        }
    }
}
