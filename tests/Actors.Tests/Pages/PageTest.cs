using System.Text;
using ActorReactive.Dom;
using ActorReactive.Features.Resume;
using ActorReactive.Hosting;
using ActorReactive.Hosting.Testing;
using ActorReactive.Pages.Sessions;
using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace ActorReactive.Tests.Pages;

/// <summary>A generic host with the runtime and fake time. It starts with the first page, so a test can change settings before that.</summary>
public abstract class PageTest : IAsyncLifetime
{
    private readonly Queue<Func<Tab, DomElement>> _scripts = [];
    private IHost _host;

    protected FakeTimeProvider Time { get; } = new();

    protected Dictionary<string, string> Settings { get; } = [];

    protected string EnvironmentName { get; set; } = Environments.Production;

    protected Action<IServiceCollection> AddServices { get; set; }

    protected string Hocon { get; set; } = "akka {}";

    private protected LogCapture Logs { get; } = new();

    protected IServiceProvider Services => (_host ??= Start()).Services;

    protected ReactiveRuntime Runtime => Services.GetRequiredService<ReactiveRuntime>();

    private protected PageRegistry Registry => RuntimeParts.Of(Runtime).Pages;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await StopHostAsync();
        _host?.Dispose();
    }

    protected static TaskCompletionSource Gate() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    protected static Task Soon(Task task) => task.WaitAsync(TimeSpan.FromSeconds(20));

    protected static Task<T> Soon<T>(Task<T> task) => task.WaitAsync(TimeSpan.FromSeconds(20));

    protected static string Body(PageDriver page) => page.Find("body").InnerHtml();

    protected Task StopHostAsync() => _host?.StopAsync() ?? Task.CompletedTask;

    protected Task<PageDriver> OpenAsync(Func<DomElement> document) => OpenAsync(_ => document());

    protected Task<PageDriver> OpenAsync(Func<Tab, DomElement> document, PageDriverOptions options = null)
    {
        _scripts.Enqueue(document);
        return PageDriver.OpenAsync<Scripted>(Runtime, options);
    }

    /// <summary>A session that has no browser yet.</summary>
    private protected Task<PageSession> OpenSessionAsync(Func<DomElement> document, string client = null)
    {
        _scripts.Enqueue(_ => document());
        return Registry.OpenAsync(new(new(typeof(Scripted), new("", "/", "", new Dictionary<string, string>()), typeof(Scripted)), new()) { Client = client });
    }

    private protected static List<RecordedFrame> Record(PageDriver page)
    {
        List<RecordedFrame> frames = [];
        page.Browser.Applied += frames.Add;
        return frames;
    }

    private protected static Task Stopped(PageSession session) => Soon(session.Actor.WatchAsync());

    private IHost Start()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { EnvironmentName = EnvironmentName });
        builder.Configuration.AddInMemoryCollection(Settings.Select(setting => KeyValuePair.Create($"ActorReactive:Pages:{setting.Key}", setting.Value)));
        builder.Logging.AddProvider(Logs).AddFilter("ActorReactive", LogLevel.Debug);
        builder.Services.AddReactiveRuntime().AddSingleton<TimeProvider>(Time).AddSingleton(_scripts);
        builder.Services.AddAkka("pages", akka => akka.AddHocon(Hocon, HoconAddMode.Prepend).ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory()).WithReactiveRuntime());
        AddServices?.Invoke(builder.Services);
        var host = builder.Build();
        Task.Run(() => host.StartAsync()).GetAwaiter().GetResult();
        return host;
    }

    private sealed class Scripted(Queue<Func<Tab, DomElement>> scripts) : Page
    {
        private readonly Func<Tab, DomElement> _document = scripts.Dequeue();

        protected override DomElement Document() => _document(Tab);
    }
}

/// <summary>Leaves a checkpoint readable, so that tests can look at it and write their own.</summary>
internal sealed class PlainSeal : ICheckpointSeal
{
    public const string Mark = "sealed:";

    public string Seal(byte[] data, string purpose) => Mark + Encoding.UTF8.GetString(data);

    public byte[] Open(string text, string purpose) => text.StartsWith(Mark, StringComparison.Ordinal) ? Encoding.UTF8.GetBytes(text[Mark.Length..]) : null;
}
