using ActorReactive.Tests.Lifetime;
using Akka.TestKit.Xunit2;

namespace ActorReactive.Tests.Examples;

/// <summary>The probe in docs/single-instance.md, under Akka's strictest checks.</summary>
public sealed class LockProbeExamples() : TestKit("akka.test.single-expect-default = 30s, akka.actor.serialize-creators = on, akka.actor.serialize-messages = on")
{
    private readonly int _port = LockPorts.Free();

    [Fact]
    public async Task A_probe_drives_the_lock_and_watches_it()
    {
        await using var listener = new ShutdownListener(Sys, _port);
        var (driver, watcher) = (CreateTestProbe(), CreateTestProbe());
        watcher.Send(listener.Coordinator, new ShutdownProtocol.Subscribe());

        driver.Send(listener.Coordinator, new ShutdownProtocol.Signal());
        await driver.ExpectMsgAsync(new ShutdownProtocol.Current(ShutdownState.Signaled));
        driver.Send(listener.Coordinator, new ShutdownProtocol.Listen());
        await driver.ExpectMsgAsync(new ShutdownProtocol.Current(ShutdownState.Exclusive));
        driver.Send(listener.Coordinator, new ShutdownProtocol.Shutdown("the test is over"));

        foreach (var state in Enum.GetValues<ShutdownState>())
        {
            await watcher.ExpectMsgAsync(new ShutdownProtocol.StateChanged(_port, state));
        }
    }
}
