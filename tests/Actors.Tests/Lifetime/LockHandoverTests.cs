using System.Net;
using System.Net.NetworkInformation;
using System.Text;
using ActorReactive.Lifetime;
using Akka.TestKit.Xunit2;
using static ActorReactive.Tests.Lifetime.LockPorts;

namespace ActorReactive.Tests.Lifetime;

public sealed class LockHandoverTests : TestKit
{
    private static readonly LockSettings Patient = new(Patience, Patience, 64);
    private readonly int _port = Free();

    [Theory]
    [InlineData(null)]
    [InlineData("sésame")]
    public async Task A_newcomer_stops_the_holder_and_waits_until_it_lets_go(string? secret)
    {
        var old = await Listener(secret).HoldingAsync();
        var next = Listener(secret);
        await next.SignalAsync();
        await old.WaitAsync().WaitAsync(Patience);
        var listening = next.ListenAsync();
        Assert.Equal(ShutdownState.Waiting, next.State);
        await old.DisposeAsync();
        await listening.WaitAsync(Patience);
        Assert.Equal(ShutdownState.Exclusive, next.State);
    }

    [Fact]
    public async Task Twenty_simultaneous_launches_hold_the_lock_one_at_a_time_and_one_stays()
    {
        var listeners = Enumerable.Range(0, 20).Select(_ => Listener("s")).ToArray();
        var holders = 0;
        var launches = listeners.Select(async listener =>
        {
            await listener.HoldingAsync();
            Assert.Equal(1, Interlocked.Increment(ref holders));
            await listener.WaitAsync();
            Interlocked.Decrement(ref holders);
            await listener.DisposeAsync();
        }).ToArray();

        await AwaitAssertAsync(() => Assert.Equal((19, 1), (launches.Count(launch => launch.IsCompletedSuccessfully), Volatile.Read(ref holders))), Patience);
        Assert.Single(listeners, listener => listener.State == ShutdownState.Exclusive);
    }

    [Fact]
    public async Task It_listens_on_loopback_only()
    {
        await Listener(null).HoldingAsync();
        var bound = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(endpoint => endpoint.Port == _port);
        Assert.Equal(IPAddress.Loopback, Assert.Single(bound).Address);
    }

    [Fact]
    public async Task Without_a_secret_any_connection_stops_the_holder()
    {
        var holder = await Listener(null).HoldingAsync();
        using var stray = await ConnectAsync(_port);
        await holder.WaitAsync().WaitAsync(Patience);
        Assert.Equal("a new instance asked for the lock", holder.ShutdownReason);
    }

    [Fact]
    public async Task With_a_secret_stray_connections_change_nothing()
    {
        var holder = await Listener("s", Patient with { HandshakeTimeout = TimeSpan.FromMilliseconds(300) }).HoldingAsync();
        foreach (var junk in new[] { "", "\n", "GET / HTTP/1.1\r\n\r\n", "stop s\n", new string('x', 1000) })
        {
            using var stray = await ConnectAsync(_port);
            await stray.GetStream().WriteAsync(Encoding.ASCII.GetBytes(junk));
            var ended = await Record.ExceptionAsync(() => stray.GetStream().CopyToAsync(Stream.Null).WaitAsync(Patience));
            Assert.True(ended is null or IOException, $"The holder kept the connection: {ended}");
        }

        Assert.Equal(ShutdownState.Exclusive, holder.State);
    }

    [Fact]
    public async Task Connections_past_the_limit_are_closed_unanswered()
    {
        await Listener("s", Patient with { MaxConnections = 1 }).HoldingAsync();
        using var first = await ConnectAsync(_port);
        Assert.NotNull(await LockHandshake.ReadLineAsync(first.GetStream(), default).WaitAsync(Patience));
        using var second = await ConnectAsync(_port);
        Assert.Null(await LockHandshake.ReadLineAsync(second.GetStream(), default).WaitAsync(Patience));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("other")]
    public async Task A_newcomer_with_the_wrong_secret_is_told_so(string? secret)
    {
        var holder = await Listener("s").HoldingAsync();
        var error = await Assert.ThrowsAsync<InvalidOperationException>(Listener(secret).HoldingAsync);
        Assert.Contains("different secret", error.Message);
        Assert.Equal(ShutdownState.Exclusive, holder.State);
    }

    [Fact]
    public async Task A_holder_that_will_not_exit_is_named_after_the_timeout()
    {
        await Listener(null).HoldingAsync();
        var next = Listener(null, Patient with { Timeout = TimeSpan.FromMilliseconds(200) });
        var error = await Assert.ThrowsAsync<TimeoutException>(next.HoldingAsync);
        Assert.Contains($"Process {Environment.ProcessId} still holds the lock on 127.0.0.1:{_port}", error.Message);
        Assert.Equal(ShutdownState.Shutdown, next.State);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_stranger_that_says_nothing_or_hangs_up_is_reported_after_the_timeout(bool hangsUp)
    {
        using var stranger = Occupy(_port);
        _ = Task.Run(async () =>
        {
            while (hangsUp)
            {
                (await stranger.AcceptSocketAsync()).Dispose();
            }
        });
        var error = await Assert.ThrowsAsync<TimeoutException>(Listener(null, Patient with { HandshakeTimeout = TimeSpan.FromMilliseconds(300) }).HoldingAsync);
        Assert.Contains($"127.0.0.1:{_port} is taken", error.Message);
    }

    [Fact]
    public async Task A_stranger_that_speaks_is_reported_and_told_nothing()
    {
        using var stranger = Occupy(_port);
        var claiming = Listener("s").HoldingAsync();
        using var connection = await stranger.AcceptTcpClientAsync();
        await connection.GetStream().WriteAsync("220 mail ready\r\n"u8.ToArray());
        Assert.Contains("Another program", (await Assert.ThrowsAsync<InvalidOperationException>(() => claiming)).Message);
        Assert.Equal(0, await connection.GetStream().ReadAsync(new byte[1]));
    }

    private ShutdownListener Listener(string secret, LockSettings settings = null) => new(Sys, _port, secret, settings ?? Patient);
}
