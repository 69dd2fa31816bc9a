using System.Security.Claims;
using System.Security.Cryptography;
using System.Threading.Channels;
using ActorReactive.Dom;
using ActorReactive.Features.Nodes;
using ActorReactive.Hosting;
using ActorReactive.Tests.Relay;
using ActorReactive.Tests.Users;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Transfers;

/// <summary>Ann's page in the page driver, and her requests over real HTTP. They go to the page's node, or through another.</summary>
public abstract class TransferTest : UserTest
{
    protected const int Megabyte = 1 << 20;

    private readonly Channel<string> _tickets = Channel.CreateUnbounded<string>();
    private int _lastId;

    protected FileUpload Upload { get; set; } = new() { Accept = ".pdf, image/*", MaxSize = 200 * Megabyte, MaxFiles = 2 };

    /// <summary>By default, it hashes the file into <see cref="Digests"/>.</summary>
    protected Func<FileTransfer, Stream, Task> Receive { get; set; }

    protected List<byte[]> Digests { get; } = [];

    protected PageDriver Page { get; private set; }

    protected Tab Tab => Page.Browser.Session.Tab;

    protected bool HasTicket => _tickets.Reader.Count > 0;

    /// <summary>The page's node.</summary>
    private protected TestSite Home { get; private set; }

    private protected Device Ann { get; private set; }

    protected static TaskCompletionSource Gate() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    protected static Task<T> Soon<T>(Task<T> task) => task.WaitAsync(DeviceTab.Patience);

    protected async Task OpenAsync(bool isRelayed = false, string maxUploadSize = "1GiB")
    {
        Receive ??= async (_, content) => Digests.Add(await SHA256.HashDataAsync(content));
        var network = Own(new MemoryNetwork());
        await AddNodeAsync("home");
        Home = Site;
        Page = await PageDriver.OpenAsync<FilesPage>(Site.Runtime, new() { Url = "/files", User = new(new ClaimsIdentity([new(ClaimTypes.Name, "ann")], "test")) });
        Page.Browser.Applied += frame => frame.Commands.ForEach(command => _ = command.Name switch
        {
            "upload" => _tickets.Writer.TryWrite(command.Argument[1].GetString()),
            "download" => _tickets.Writer.TryWrite(command.Argument.GetString()),
            _ => false,
        });
        if (isRelayed)
        {
            await AddNodeAsync("edge");
        }

        Ann = await SignInAsync("ann");

        async Task AddNodeAsync(string name)
        {
            await StartAsync(app => app.MapPage<FilesPage>("/files"), more: builder =>
            {
                builder.Services.AddSingleton<TransferTest>(this);
                builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Debug);
                builder.Configuration["ActorReactive:Web:MaxUploadSize"] = maxUploadSize;
            });
            await (isRelayed ? network.AddAsync(name, RuntimeParts.Of(Site.Runtime).Nodes) : Task.CompletedTask);
        }
    }

    protected Task ChooseAsync(params (string Name, long Size, string Type)[] files) =>
        Page.FireAsync("input", "upload", new { detail = files.Select(file => new { id = ++_lastId, file.Name, file.Size, file.Type }).ToList() });

    protected Task<string> TicketAsync() => Soon(_tickets.Reader.ReadAsync().AsTask());

    protected async Task<string> OfferAsync(long size)
    {
        await ChooseAsync(("report.pdf", size, ""));
        return await TicketAsync();
    }

    protected async Task EndedAsync(FileTransfer file, TransferState state, string error = null)
    {
        await UntilAsync(() => !file.IsActive);
        Assert.Equal((state, error), (file.State, file.Error));
    }

    private protected Task<HttpResponseMessage> PostAsync(string ticket, HttpContent body, Device device = null, string token = null, string origin = null)
    {
        device ??= Ann;
        return device.Http.SendAsync(new(HttpMethod.Post, $"{device.Url}/_live/upload")
        {
            Content = body,
            Headers = { { "Live-Ticket", ticket }, { "Live-Token", token ?? Page.Browser.Session.Token }, { "Origin", origin ?? device.Url } },
        });
    }

    private protected Task<HttpResponseMessage> GetAsync(string ticket, Device device = null, string fetchSite = "same-origin")
    {
        device ??= Ann;
        device.Cookies.SetCookies(new(device.Url), $"live-ticket-a1={ticket}; path=/_live/download");
        return device.Http.SendAsync(new(HttpMethod.Get, $"{device.Url}/_live/download?id=a1") { Headers = { { "Sec-Fetch-Site", fetchSite } } }, HttpCompletionOption.ResponseHeadersRead);
    }

    /// <summary>A request body that a test writes.</summary>
    protected sealed class Written(Func<Stream, Task> write) : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, System.Net.TransportContext context) => write(stream);

        protected override bool TryComputeLength(out long length)
        {
            length = 0;
            return false;
        }
    }

    private sealed class FilesPage(TransferTest test) : Page
    {
        private readonly ReactiveVariable<int> _clicks = new(0);

        protected override DomElement Document() =>
            Div(test.Upload.Input((file, content) => test.Receive(file, content)), test.Upload.Status(), Button($"{_clicks.Get()}").Id("inc").OnClick(() => _clicks.Update(n => n + 1)));
    }
}
