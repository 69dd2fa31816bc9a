using ActorReactive;
using Akka.Hosting;
using Microsoft.AspNetCore.DataProtection;
using Showcase;

return await Launcher.RunAsync(args, Build);

static WebApplication Build(string[] args)
{
    // Files are found beside the binary, so the service runs the same from any directory.
    var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
    var options = ServiceOptions.Read(builder.Configuration);
    options.CreateDataDirectory();
    builder.WebHost.UseUrls(options.Urls);

    var services = builder.Services.AddSingleton(options);
    services.AddReactiveRuntime().AddSharedState();
    services.AddAkka("showcase", (akka, provider) => akka
        .AddHocon(Launcher.ReadHocon(), HoconAddMode.Prepend)
        .ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
        .WithReactiveRuntime()
        .WithSharedState(options.DataDirectory, options.Database)
        .WithReactiveCluster(provider, options.ClusterPort, options.SeedNodes));
    services.AddShutdownListener(options.LockPort, new() { SecretFile = Path.Combine(options.DataDirectory, "lock.secret") });

    // Any process with these keys can resume a tab.
    services.AddDataProtection().SetApplicationName("ActorReactive").PersistKeysToFileSystem(new(Path.Combine(options.DataDirectory, "keys")));

    var app = builder.Build();
    app.UseSecurityHeaders();
    app.UseStaticFiles(new StaticFileOptions { OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache" });
    app.UseRouting();
    app.MapHealthChecks("/healthz");
    app.MapPage<HomePage>("/");
    app.MapPage<CounterPage>("/counter");
    app.MapPage<SharedPage>("/shared");
    app.MapPage<DurablePage>("/durable");
    app.MapPage<FormPage>("/form");
    app.MapPage<TablePage>("/table");
    return app;
}
