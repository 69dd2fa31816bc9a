using ActorReactive.Hosting;
using ActorReactive.Pages.Sessions;
using Akka.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Tests;

/// <summary>A real application on Kestrel, in this process, on a free loopback port and under a strict Content-Security-Policy.</summary>
internal sealed class TestSite(WebApplication app, LogCapture logs) : IAsyncDisposable
{
    /// <summary>Every site has the same keys, as the processes of one application would.</summary>
    private static readonly IDataProtectionProvider Keys = new EphemeralDataProtectionProvider();

    private bool _isDisposed;

    public WebApplication App => app;

    public LogCapture Logs => logs;

    public string Url { get; } = app.Urls.First();

    public ReactiveRuntime Runtime => app.Services.GetRequiredService<ReactiveRuntime>();

    public PageRegistry Pages => RuntimeParts.Of(Runtime).Pages;

    public static async Task<TestSite> StartAsync(Action<WebApplication> map, Action<WebApplicationBuilder> configure = null)
    {
        var logs = new LogCapture();
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { EnvironmentName = "Production", Args = ["--hostBuilder:reloadConfigOnChange=false"] });
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Configuration.Sources.OfType<Microsoft.Extensions.Configuration.FileConfigurationSource>().ToList().ForEach(file => builder.Configuration.Sources.Remove(file));
        builder.Logging.ClearProviders().AddProvider(logs).AddFilter("ActorReactive", LogLevel.Debug);
        builder.Services.AddReactiveRuntime().AddSingleton(Keys);
        builder.Services.AddAkka("test", akka => akka.ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory()).WithReactiveRuntime());
        configure?.Invoke(builder);
        var app = builder.Build();
        app.Use((context, next) =>
        {
            context.Response.Headers.ContentSecurityPolicy = "default-src 'self'";
            return next(context);
        });
        map(app);
        await app.StartAsync();
        return new(app, logs);
    }

    public static void AddAll(WebApplicationBuilder builder, object[] singletons)
    {
        foreach (var singleton in singletons)
        {
            builder.Services.AddSingleton(singleton.GetType(), singleton);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            await app.StopAsync();
            await app.DisposeAsync();
        }
    }
}
