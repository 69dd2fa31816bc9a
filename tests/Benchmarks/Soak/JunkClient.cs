using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;

namespace ActorReactive.Benchmarks;

/// <summary>Sends the soak's server what no browser would. It uses a page of its own, so a message that happens to be valid changes no count.</summary>
internal sealed class JunkClient(Site site, int seed)
{
    private const string Page = "/rows";

    private static readonly string[] NearlyValid =
    [
        "[1,1]", "[1,999999]", "[2]", """[3,0,1,1,999,"click",[0],null]""", """[3,0,7,1,1,"click",[0,0],{"value":"\ud800"}]""",
        """[4,0,1,"//elsewhere.invalid/","push"]""", """[5,0,1,1,"name",{}]""", "[6,0,1,1,1,null]", new('[', 5000),
    ];

    private readonly Random _random = new(seed);

    public long Rounds { get; private set; }

    public async Task RunAsync(CancellationToken end)
    {
        while (!end.IsCancellationRequested)
        {
            try
            {
                await ((Rounds++ % 8) switch
                {
                    0 => SendRawBytesAsync(end),
                    1 => site.Http.GetStringAsync(Page, end),
                    2 => SendMessagesAsync(null, end),
                    3 => SendMessagesAsync(ReactiveTab.Hello("no such token", _random.Next(5), Page, Convert.ToBase64String(Noise(200))), end),
                    _ => SendMessagesAsync(ReactiveTab.Hello(ReactiveTab.TokenIn(await site.Http.GetStringAsync(Page, end)), 0, Page, null), end),
                });
                await Task.Delay(5, end);
            }
            catch (Exception error) when (error is WebSocketException or SocketException or IOException or OperationCanceledException)
            {
                // Being cut off is the right answer.
            }
        }
    }

    private async Task SendRawBytesAsync(CancellationToken end)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(site.Address.Host, site.Address.Port, end);
        await socket.SendAsync(Noise(2000), end);
    }

    private async Task SendMessagesAsync(string? hello, CancellationToken end)
    {
        using var socket = await site.ConnectAsync("/_live/socket");
        if (hello is not null)
        {
            await socket.SendAsync(Encoding.UTF8.GetBytes(hello), WebSocketMessageType.Text, true, end);
        }

        for (var i = _random.Next(1, 20); i > 0; i--)
        {
            await socket.SendAsync(NextMessage(), _random.Next(20) == 0 ? WebSocketMessageType.Binary : WebSocketMessageType.Text, _random.Next(10) > 0, end);
        }
    }

    private byte[] NextMessage()
    {
        var message = Encoding.UTF8.GetBytes(NearlyValid[_random.Next(NearlyValid.Length)]);
        switch (_random.Next(100))
        {
            case 0: return [.. Enumerable.Repeat((byte)' ', 2 << 20)];
            case < 10: return Noise(500);
            case < 50: message[_random.Next(message.Length)] = (byte)_random.Next(32, 127); break;
        }

        return message;
    }

    private byte[] Noise(int longest)
    {
        var bytes = new byte[_random.Next(1, longest)];
        _random.NextBytes(bytes);
        return bytes;
    }
}
