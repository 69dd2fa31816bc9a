using System.Net;
using System.Net.WebSockets;
using System.Text.RegularExpressions;

namespace ActorReactive.Tests.Users;

/// <summary>One browser profile: a cookie jar, and the requests and sockets that use it.</summary>
internal sealed partial class Device : IAsyncDisposable
{
    private readonly List<DeviceTab> _tabs = [];

    public Device(string url)
    {
        Url = url;
        Http = new(new SocketsHttpHandler { CookieContainer = Cookies, AllowAutoRedirect = false, UseProxy = false }) { Timeout = DeviceTab.Patience };
    }

    /// <summary>The server that the next request goes to.</summary>
    public string Url { get; set; }

    public CookieContainer Cookies { get; } = new();

    public HttpClient Http { get; }

    public Task<HttpResponseMessage> GetAsync(string path) => Http.GetAsync(Url + path);

    public async Task PostAsync(string path) => (await Http.PostAsync(Url + path, null)).EnsureSuccessStatusCode();

    /// <summary>Gets a page's first response, as a crawler would, and gives its token.</summary>
    public async Task<string> LoadAsync(string path) => Assert.Single(TokenAttribute().Matches(await Http.GetStringAsync(Url + path))).Groups[1].Value;

    public async Task<DeviceTab> OpenAsync(string path) => await (await ConnectAsync(path, await LoadAsync(path))).WelcomedAsync();

    public async Task<DeviceTab> ReconnectAsync(DeviceTab old)
    {
        var tab = await AcceptAsync();
        (tab.Sequence, tab.Key) = (old.Sequence, old.Key);
        await tab.HelloAsync(old.Path, old.Token, old.LastFrame);
        return tab;
    }

    public async Task<DeviceTab> ConnectAsync(string path, string token = null)
    {
        var tab = await AcceptAsync();
        await tab.HelloAsync(path, token, 0);
        return tab;
    }

    /// <summary>Opens a socket, and says nothing yet.</summary>
    public async Task<DeviceTab> AcceptAsync(string origin = null)
    {
        var socket = new ClientWebSocket();
        socket.Options.SetRequestHeader("Origin", origin ?? Url);
        _tabs.Add(new(socket, this));
        var tab = _tabs[^1];
        await socket.ConnectAsync(new($"ws{Url[4..]}/_live/socket"), Http, default);
        return tab;
    }

    /// <summary>Another device with this one's cookies as they are now.</summary>
    public Device Copy()
    {
        var copy = new Device(Url);
        foreach (Cookie cookie in Cookies.GetAllCookies())
        {
            copy.Cookies.Add(new Cookie(cookie.Name, cookie.Value, cookie.Path, cookie.Domain));
        }

        return copy;
    }

    public ValueTask DisposeAsync()
    {
        _tabs.ForEach(tab => tab.Drop());
        Http.Dispose();
        return default;
    }

    [GeneratedRegex("data-token=\"([^\"]+)\"")]
    private static partial Regex TokenAttribute();
}
