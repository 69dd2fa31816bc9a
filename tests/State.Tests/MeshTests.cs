using System.Security.Cryptography;
using ActorReactive.Hosting;

namespace ActorReactive.State.Tests;

/// <summary>What pages need of a cluster, over Akka's real transport.</summary>
public sealed class MeshTests : Rig
{
    [Fact]
    public async Task Pipes_presence_and_sign_outs_cross_nodes_and_a_late_node_catches_up()
    {
        var port = Ports.Free();
        var first = await StartAsync(port: port);
        await first.ReadyAsync();
        var room = first.Runtime.Presence<string>("room");
        await RuntimeParts.Of(first.Runtime).SignOuts.EndAsync("early", DateTimeOffset.UtcNow.AddHours(1));
        RuntimeParts.Of(first.Runtime).Nodes.Listen("echo", pipe => pipe.CopyToAsync(pipe));

        var second = await StartAsync(port: Ports.Free(), seeds: $"127.0.0.1:{port}");
        await second.ReadyAsync();
        RuntimeParts.Of(second.Runtime).Presence.Put("id", new("id", room.Key, 1, "\"ann\""));
        await EventuallyAsync(() => room.Visitors is [{ Data: "ann" }], "the visitor on the other node");
        await EventuallyAsync(() => RuntimeParts.Of(second.Runtime).SignOuts.Contains("early"), "the sign-out from before the node joined");

        // Larger than Akka's frame size.
        var mesh = RuntimeParts.Of(second.Runtime).Nodes;
        var (sent, echoed) = (RandomNumberGenerator.GetBytes(8 << 20), new byte[8 << 20]);
        using var echo = mesh.Open(mesh.PeerOf(RuntimeParts.Of(first.Runtime).Nodes.NewToken()), "echo");
        await Task.WhenAll(echo.WriteAsync(sent).AsTask(), echo.ReadExactlyAsync(echoed).AsTask()).WaitAsync(Patience);
        Assert.True(sent.AsSpan().SequenceEqual(echoed));

        await second.DisposeAsync();
        await EventuallyAsync(() => room.Count == 0, "the visitor to go with its node");
    }
}
