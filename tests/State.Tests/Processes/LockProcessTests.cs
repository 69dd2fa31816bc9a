using System.Net;
using System.Net.Sockets;

namespace ActorReactive.State.Tests;

public sealed class LockProcessTests : Rig
{
    private readonly int _lockPort = Ports.Free();

    [Fact]
    public async Task A_second_launch_takes_over_the_ports_and_data_of_the_first()
    {
        string[] cluster = ["--cluster-port", $"{Ports.Free()}"];
        var first = LaunchWithLock(cluster);
        Assert.Equal("1", await first.AskAsync("increment visits"));
        var second = LaunchWithLock(cluster);
        Assert.Equal("2", await second.AskAsync("increment visits"));
        Assert.Equal(0, await first.ExitAsync());
        Assert.Single(first.Lines("stopped"));
    }

    [Fact]
    public async Task Five_launches_at_once_leave_one()
    {
        var launches = Enumerable.Range(0, 5).Select(_ => LaunchWithLock()).ToArray();
        await Task.WhenAll(launches.Select(launch => launch.SaysAsync("started")));
        await EventuallyAsync(() => launches.Count(launch => launch.HasExited) >= 4, "four to exit");
        var survivor = Assert.Single(launches, launch => !launch.HasExited);
        Assert.Equal("1", await survivor.AskAsync("increment visits"));
        Assert.All(await Task.WhenAll(launches.Except([survivor]).Select(launch => launch.ExitAsync())), code => Assert.Equal(0, code));
    }

    [Fact]
    public async Task A_killed_holder_is_replaced_without_a_wait_and_SIGTERM_drains()
    {
        var first = LaunchWithLock();
        await first.SaysAsync("started");
        await first.KillAsync();
        var second = LaunchWithLock("--hocon", "actor-reactive.lock { timeout = 1ms, handshake-timeout = 1ms }");
        await second.SaysAsync("started");
        Assert.Equal(0, await second.SignalAsync("TERM"));
        Assert.Single(second.Lines("stopped"));
    }

    [Fact]
    public async Task A_stranger_on_the_port_stops_the_launch_before_the_database_is_opened()
    {
        using var stranger = new TcpListener(IPAddress.Loopback, _lockPort);
        stranger.Start();
        var launch = LaunchWithLock("--ActorReactive:Lock:HandshakeTimeout", "300ms");
        Assert.Equal(1, await launch.ExitAsync());
        Assert.Contains($"127.0.0.1:{_lockPort} is taken", Assert.Single(launch.Lines("failed")));
        Assert.False(File.Exists(Path.Combine(Folder, SqliteDatabase.FileName)));
    }

    private WorkerProcess LaunchWithLock(params string[] flags) => Launch(["--lock-port", $"{_lockPort}", .. flags]);
}
