using System.IO.Compression;
using System.Net.WebSockets;
using System.Text;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Tests.Sockets;

/// <summary>A socket to a site on which a test writes the protocol, or breaks it, by hand.</summary>
internal sealed class RawSocket(ClientWebSocket socket, string site) : IDisposable
{
    /// <summary>One browser for all tests, with the cookie that a first response would give it.</summary>
    public static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, MaxConnectionsPerServer = 64 }) { DefaultRequestHeaders = { { "Cookie", Cookie } } };

    private const string Cookie = "live-browser=raw";

    private static readonly HttpMessageInvoker Connector = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false });

    public ClientWebSocket Socket => socket;

    public static async Task<RawSocket> ConnectAsync(TestSite site, string origin = null)
    {
        var socket = new ClientWebSocket();
        socket.Options.SetRequestHeader("Origin", origin ?? site.Url);
        socket.Options.SetRequestHeader("Cookie", Cookie);
        await socket.ConnectAsync(new(site.Url.Replace("http", "ws") + "/_live/socket"), Connector, default);
        return new(socket, site.Url);
    }

    /// <summary>Says hello, and gives the token of the session that answers.</summary>
    public async Task<string> JoinAsync(string token = null, int lastFrame = 0, string url = "/")
    {
        await SendAsync($"[0,1,{(token is null ? "null" : $"\"{token}\"")},{lastFrame},\"{url}\",null,\"{Visitor.Key}\"]");
        return (await ReceiveAsync()).Split('"')[1];
    }

    public Task SendAsync(string text) => socket.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, true, default);

    /// <summary>The next message, inflated, or null when the socket closes.</summary>
    public async Task<string> ReceiveAsync()
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(90));
        using var bytes = new MemoryStream();
        var buffer = new byte[1024];
        ValueWebSocketReceiveResult part;
        do
        {
            part = await socket.ReceiveAsync(buffer.AsMemory(), limit.Token);
            bytes.Write(buffer, 0, part.Count);
        }
        while (!part.EndOfMessage);

        bytes.Position = 0;
        using var reader = new StreamReader(part.MessageType == WebSocketMessageType.Binary ? new DeflateStream(bytes, CompressionMode.Decompress) : bytes);
        var message = part.MessageType == WebSocketMessageType.Close ? null : await reader.ReadToEndAsync(limit.Token);
        return message is not null && await Visitor.TryVisitAsync(message, Http, site) ? await ReceiveAsync() : message;
    }

    public async Task<(CloseReason, string)> ClosedAsync()
    {
        while (await ReceiveAsync() is not null)
        {
        }

        return ((CloseReason)socket.CloseStatus, socket.CloseStatusDescription);
    }

    public void Dispose() => socket.Dispose();
}
