using Akka.TestKit.Xunit2;
using Microsoft.Extensions.Time.Testing;

namespace ActorReactive.Tests;

/// <summary>The code in docs/testing.md.</summary>
public sealed class ProbeExamples() : TestKit("akka.test.single-expect-default = 30s")
{
    [Fact]
    public async Task An_equal_result_reruns_nobody()
    {
        var runtime = ReactiveRuntime.Get(Sys);
        var count = new ReactiveVariable<int>(1);
        var isOdd = new DerivedValue<bool>(() => count.Get() % 2 == 1);
        var seen = new List<bool>();
        runtime.Autorun(() => seen.Add(isOdd.Get()));
        await runtime.AfterFlushAsync();

        count.Set(3);
        await runtime.AfterFlushAsync();
        count.Set(4);
        await runtime.AfterFlushAsync();

        Assert.Equal([true, false], seen);
    }

    [Fact]
    public async Task A_probe_is_told_of_a_change()
    {
        var count = new ReactiveVariable<int>(0);
        var actor = ReactiveRuntime.Get(Sys).ActorOf(count);
        var probe = CreateTestProbe();

        probe.Send(actor, new GraphProtocol.Read(count.Version));
        count.Set(1);

        await probe.ExpectMsgAsync(new GraphProtocol.Invalidate(Version: 2));
    }

    [Fact]
    public async Task A_probe_is_told_nothing_of_an_equal_write()
    {
        var count = new ReactiveVariable<int>(0);
        var actor = ReactiveRuntime.Get(Sys).ActorOf(count);
        var probe = CreateTestProbe();

        probe.Send(actor, new GraphProtocol.Read(count.Version));
        count.Set(0);
        probe.Send(actor, new GraphProtocol.Fetch());

        await probe.ExpectMsgAsync(new GraphProtocol.Current<int>(new(0), Version: 1));
    }

    [Fact]
    public async Task An_offer_expires()
    {
        var runtime = ReactiveRuntime.Get(Sys);
        var time = new FakeTimeProvider();
        var clock = new ReactiveClock(time);
        var deadline = time.GetUtcNow().AddHours(1);
        var seen = new List<bool>();
        runtime.Autorun(() => seen.Add(clock.HasPassed(deadline)));
        await runtime.AfterFlushAsync();

        time.Advance(TimeSpan.FromHours(1));
        await runtime.AfterFlushAsync();

        Assert.Equal([false, true], seen);
    }
}
