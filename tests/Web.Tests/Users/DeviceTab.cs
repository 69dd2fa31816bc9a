using System.IO.Compression;
using System.Net.WebSockets;
using System.Text.Json;
using ActorReactive.Pages.Protocol;
using ActorReactive.Web.Wire;

namespace ActorReactive.Tests.Users;

/// <summary>Speaks the protocol on one socket. It builds no tree: it looks for text in what the server sends.</summary>
internal sealed class DeviceTab(ClientWebSocket socket, Device device)
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(40);

    private readonly List<string> _heard = [];

    public string Path { get; private set; }

    public string Token { get; private set; }

    public int LastFrame { get; private set; }

    public string Key { get; set; } = Guid.NewGuid().ToString();

    public int Sequence { get; set; }

    public IReadOnlyList<string> Heard => _heard;

    public Task HelloAsync(string path, string token, int lastFrame, string checkpoint = null)
    {
        (Path, Token, LastFrame) = (path, token, lastFrame);
        return SendAsync(MessageCode.Hello, WireFormat.Version, token, lastFrame, path, checkpoint, Key);
    }

    public async Task<DeviceTab> WelcomedAsync()
    {
        await HearsAsync("[0,\"");
        return this;
    }

    /// <summary>Calls a function that the page has exposed, which runs as a click's handler would.</summary>
    public Task CallAsync(string function, object argument = null) => SendAsync(MessageCode.Call, LastFrame, ++Sequence, Sequence, function, argument);

    public Task NavigateAsync(string url) => SendAsync(MessageCode.Navigate, LastFrame, ++Sequence, url, "push");

    /// <summary>Reads on until a message contains the text.</summary>
    public async Task HearsAsync(string text)
    {
        while (await ReceiveAsync(text) is { } message)
        {
            if (message.Contains(text))
            {
                return;
            }
        }

        Assert.Fail($"The socket closed with {socket.CloseStatus} ({socket.CloseStatusDescription}) before \"{text}\". It had heard:\n{string.Join('\n', _heard)}");
    }

    public async Task<CloseReason> ClosedAsync()
    {
        while (await ReceiveAsync("a close") is not null)
        {
        }

        await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, default);
        return (CloseReason)socket.CloseStatus;
    }

    public Task SendRawAsync(string text) => socket.SendAsync(System.Text.Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, true, default);

    public Task LeaveAsync() => socket.CloseOutputAsync((WebSocketCloseStatus)CloseReason.Goodbye, null, default);

    public void Drop() => socket.Dispose();

    private Task SendAsync(params object[] message) => socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(message), WebSocketMessageType.Text, true, default);

    private async Task<string> ReceiveAsync(string awaited)
    {
        using var limit = new CancellationTokenSource(Patience);
        var (bytes, buffer) = (new MemoryStream(), new byte[16 * 1024]);
        WebSocketReceiveResult part;
        do
        {
            try
            {
                part = await socket.ReceiveAsync(new ArraySegment<byte>(buffer), limit.Token);
            }
            catch (OperationCanceledException)
            {
                throw new TimeoutException($"Gave up waiting for {awaited}. The tab had heard:\n{string.Join('\n', _heard)}");
            }

            bytes.Write(buffer, 0, part.Count);
        }
        while (!part.EndOfMessage);

        if (part.MessageType == WebSocketMessageType.Close)
        {
            return null;
        }

        bytes.Position = 0;
        using var reader = new StreamReader(part.MessageType == WebSocketMessageType.Binary ? new DeflateStream(bytes, CompressionMode.Decompress) : bytes);
        var text = reader.ReadToEnd();
        if (await Visitor.TryVisitAsync(text, device.Http, device.Url))
        {
            return await ReceiveAsync(awaited);
        }

        _heard.Add(text);
        var message = JsonElement.Parse(_heard[^1]);
        if (message[0].GetInt32() is > 0 and var frame)
        {
            LastFrame = frame;
            await SendAsync(MessageCode.Acknowledge, frame);
        }
        else if (message[1].GetString() is var token && token != Token)
        {
            (Token, LastFrame, Sequence) = (token, 0, 0);
        }

        return _heard[^1];
    }
}
