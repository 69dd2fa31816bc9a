using System.Buffers;
using System.Net.Http.Json;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MessagePack;

namespace ActorReactive.Benchmarks;

/// <summary>Speaks to a Blazor Server circuit as blazor.web.js does: SignalR with MessagePack, and an acknowledgement for each render batch.</summary>
internal sealed partial class BlazorTab : LoadTab
{
    private const int Invocation = 1;
    private const int Completion = 3;
    private const int Ping = 6;
    private const int Close = 7;
    private const string Mouse = """{"detail":1,"screenX":0,"screenY":0,"clientX":0,"clientY":0,"offsetX":0,"offsetY":0,"pageX":0,"pageY":0,"movementX":0,"movementY":0,"button":0,"buttons":0,"ctrlKey":false,"shiftKey":false,"altKey":false,"metaKey":false,"type":"click"}""";

    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);

    private readonly BatchPatcher _page = new();
    private readonly ITimer _pulse;
    private readonly string _path;
    private readonly string _marker;
    private readonly string _state;
    private string? _circuit;
    private long _renderer;
    private int _calls;
    private bool _hasShakenHands;
    private bool _hasSpoken;

    private BlazorTab(Site site, string path, string html)
        : base(site)
    {
        (_path, _marker, _state, Root) = (path, Marker().Match(html).Groups[1].Value, State().Match(html).Groups[1].Value, _page.Root);
        _pulse = TimeProvider.System.CreateTimer(_ => Read(PingIfSilent), null, KeepAlive, KeepAlive);
    }

    public static async Task<BlazorTab> OpenAsync(Site site, string path)
    {
        var tab = new BlazorTab(site, path, await site.Http.GetStringAsync(path));
        using var negotiation = await site.Http.PostAsync("/_blazor/negotiate?negotiateVersion=1", null);
        var token = (await negotiation.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("connectionToken").GetString();
        await tab.ConnectAsync($"/_blazor?id={token}", () => tab.Send("{\"protocol\":\"blazorpack\",\"version\":1}\u001e"u8.ToArray(), WebSocketMessageType.Text));
        await tab.UntilAsync(() => tab._circuit is not null && tab.Root.Find(node => node.Handle != 0) is not null, () => "an interactive page");
        return tab;
    }

    protected override void SendClick(Node element) => Call(
        "BeginInvokeDotNetFromJS", null, $"{++_calls}", null, "DispatchEventAsync", _renderer,
        $$"""[{"eventHandlerId":{{element.Handle}},"eventName":"click","eventFieldInfo":null},{{Mouse}}]""");

    protected override void Receive(ReadOnlyMemory<byte> message, bool isBinary)
    {
        if (!_hasShakenHands)
        {
            _hasShakenHands = true;
            message = message[(message.Span.IndexOf((byte)0x1e) + 1)..];
            Call("StartCircuit", "0", $"{Site.Address}", $"{new Uri(Site.Address, _path)}", "[]", _state);
        }

        while (!message.IsEmpty)
        {
            var (start, length) = BatchPatcher.LengthAt(message.Span, 0);
            ReceiveFromHub(new(message.Slice(start, length)));
            message = message[(start + length)..];
        }
    }

    protected override void StopTimers() => _pulse.Dispose();

    protected override async Task SayGoodbyeAsync(WebSocket socket)
    {
        using var form = new FormUrlEncodedContent([new("circuitId", _circuit)]);
        using var beacon = await Site.Http.PostAsync("/_blazor/disconnect", form);
        beacon.EnsureSuccessStatusCode();
        await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, CancellationToken.None);
    }

    [GeneratedRegex("""<!--Blazor:(\{"type":"server".*?)-->""")]
    private static partial Regex Marker();

    [GeneratedRegex("<!--Blazor-Server-Component-State:(.*?)-->")]
    private static partial Regex State();

    private void ReceiveFromHub(MessagePackReader reader)
    {
        reader.ReadArrayHeader();
        var kind = reader.ReadInt32();
        if (kind == Close)
        {
            throw new InvalidOperationException($"The hub closed: {reader.ReadString()}");
        }

        if (kind is Invocation or Completion)
        {
            // The headers and the invocation id. The only call that has a result is StartCircuit.
            reader.Skip();
            reader.Skip();
            if (kind == Invocation)
            {
                Obey(reader.ReadString(), ref reader);
            }
            else
            {
                reader.Skip();
                _circuit = reader.ReadString();
            }
        }
    }

    private void Obey(string? method, ref MessagePackReader arguments)
    {
        arguments.ReadArrayHeader();
        switch (method)
        {
            case "JS.RenderBatch":
                var batch = arguments.ReadInt64();
                _page.Apply(arguments.ReadBytes()!.Value.First);
                Call("OnRenderCompleted", null, batch, null);
                break;
            case "JS.BeginInvokeJS":
                var call = arguments.ReadInt64();
                Call("EndInvokeJSFromDotNet", null, call, true, $"[{call},true,null]");
                if (arguments.ReadString()!.EndsWith("attachWebRendererInterop", StringComparison.Ordinal))
                {
                    AddRootComponent(JsonNode.Parse(arguments.ReadString()!)![1]!["__dotNetObject"]!.GetValue<long>());
                }

                break;
            case "JS.Error":
                throw new InvalidOperationException($"The circuit failed: {arguments.ReadString()}");
        }
    }

    private void AddRootComponent(long renderer)
    {
        _renderer = renderer;
        var marker = JsonNode.Parse(_marker)!;
        marker["uniqueId"] = 0;
        Call("UpdateRootComponents", null, $$"""{"batchId":1,"operations":[{"type":"add","ssrComponentId":1,"marker":{{marker.ToJsonString()}}}]}""", _state);
    }

    private bool PingIfSilent()
    {
        var isSent = !_hasSpoken && _hasShakenHands && Send(new byte[] { 2, MessagePackCode.MinFixArray + 1, Ping }, WebSocketMessageType.Binary);
        _hasSpoken = false;
        return isSent;
    }

    private void Call(string method, string? invocationId, params ReadOnlySpan<object?> arguments)
    {
        var body = new ArrayBufferWriter<byte>(512);
        var writer = new MessagePackWriter(body);
        writer.WriteArrayHeader(5);
        writer.Write(Invocation);
        writer.WriteMapHeader(0);
        writer.Write(invocationId);
        writer.Write(method);
        writer.WriteArrayHeader(arguments.Length);
        foreach (var argument in arguments)
        {
            switch (argument)
            {
                case long number: writer.Write(number); break;
                case bool flag: writer.Write(flag); break;
                default: writer.Write((string?)argument); break;
            }
        }

        writer.Flush();
        var framed = new MemoryStream(body.WrittenCount + 5);
        new BinaryWriter(framed).Write7BitEncodedInt(body.WrittenCount);
        framed.Write(body.WrittenSpan);
        _hasSpoken = Send(framed.GetBuffer().AsMemory(0, (int)framed.Length), WebSocketMessageType.Binary);
    }
}
