using System.Collections.Concurrent;
using ActorReactive.Dom;
using Akka.Hosting;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Tests.Rigs;

/// <summary>One host and one SQLite file for all the tests, which take turns.</summary>
[CollectionDefinition(nameof(Application))]
public sealed class Application : IAsyncLifetime, ICollectionFixture<Application>
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("controls-");
    private IHost _host;

    public IServiceProvider Services => _host.Services;

    public ConcurrentQueue<string> Sql { get; } = [];

    public Func<Tab, DomContent> Content { get; set; }

    internal LogCapture Logs { get; } = new();

    public async Task InitializeAsync()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.AddProvider(Logs).SetMinimumLevel(LogLevel.Warning);
        builder.Services.AddSingleton(this).AddReactiveRuntime().AddLiveQueries<Shop>();
        builder.Services.AddDbContextFactory<Shop>(options => options.UseSqlite($"Data Source={_folder.FullName}/shop.db").LogTo(Sql.Enqueue, [RelationalEventId.CommandExecuted]));
        builder.Services.AddTransient(_ => Thread.CurrentThread.CurrentUICulture.Name == "de-DE" ? Examples.ControlExamples.German : new ControlTexts());
        builder.Services.AddAkka("test", akka => akka.ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory()).WithReactiveRuntime());
        _host = builder.Build();
        await _host.StartAsync();
        await using var db = Open();
        await db.Database.EnsureCreatedAsync();
    }

    public Shop Open() => Services.GetRequiredService<IDbContextFactory<Shop>>().CreateDbContext();

    public async Task DisposeAsync()
    {
        await _host.StopAsync();
        _host.Dispose();
        SqliteConnection.ClearAllPools();
        _folder.Delete(recursive: true);
    }
}

/// <summary>Opens pages made of a function. A test fails if it logs a warning that it did not expect.</summary>
[Collection(nameof(Application))]
public abstract class ControlTest(Application app) : IAsyncLifetime
{
    private readonly List<PageDriver> _pages = [];
    private int _knownLines = app.Logs.Lines.Length;

    protected Application App => app;

    public virtual Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        foreach (var page in _pages)
        {
            await page.DisposeAsync();
        }

        Assert.Equal("", string.Join('\n', app.Logs.Lines[_knownLines..].Select(line => $"{line.Message} {line.Exception}")));
    }

    protected async Task ExpectLogAsync(string text)
    {
        await app.Logs.WaitForAsync(text);
        _knownLines = app.Logs.Lines.Length;
    }

    protected Task<PageDriver> OpenAsync(Func<Tab, DomContent> content, PageDriverOptions options = null) => OpenBareAsync(tab => Html.Fragment(new ControlHost(), content(tab)), options);

    protected Task<PageDriver> OpenBareAsync(Func<Tab, DomContent> content, PageDriverOptions options = null)
    {
        app.Content = content;
        return OpenAsync<AnyPage>(options);
    }

    protected async Task<PageDriver> OpenAsync<TPage>(PageDriverOptions options = null)
        where TPage : Page
    {
        var page = await PageDriver.OpenAsync<TPage>(app.Services.GetRequiredService<ReactiveRuntime>(), options);
        _pages.Add(page);
        await page.WaitUntilAsync(() => page.FindAll("title") is not [var title] || title.Text() != "Loading");
        return page;
    }

    private sealed class AnyPage(Application app) : Page
    {
        private readonly Func<Tab, DomContent> _content = app.Content;

        protected override DomElement Document() => Html.Main(_content(Tab));
    }
}
