using System.Globalization;
using ActorReactive;
using Akka.Hosting;
using Microsoft.AspNetCore.DataProtection;
using Showcase.Components;
using Showcase.Controls;
using Showcase.Desk;
using Showcase.Events;
using Showcase.Files;
using Showcase.Forms;
using Showcase.Orders;
using Showcase.Pages;
using Showcase.Service;
using Showcase.Sheet;
using Showcase.Todos;
using Showcase.Users;

return await Launcher.RunAsync(args, Build);

static WebApplication Build(string[] args)
{
    // Files are found beside the binary, so the service runs the same from any directory.
    var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
    var options = ServiceOptions.Read(builder.Configuration);
    var hocon = Launcher.ReadHocon();
    options.CreateDataDirectory();
    builder.WebHost.UseUrls(options.Urls);

    var services = builder.Services.AddSingleton(options).AddSingleton(ShowcaseSettings.Read(hocon));
    services.AddReactiveRuntime().AddSharedState();
    services.AddAkka("showcase", (akka, provider) => akka
        .AddHocon(hocon, HoconAddMode.Prepend)
        .WithReactiveRuntime()
        .WithSharedState(options.DataDirectory, options.Database)
        .WithReactiveCluster(provider, options.ClusterPort, options.SeedNodes));
    services.AddShutdownListener(options.LockPort, new() { SecretFile = Path.Combine(options.DataDirectory, "lock.secret") });

    // Any process with these keys can resume a tab.
    services.AddDataProtection().SetApplicationName("ActorReactive").PersistKeysToFileSystem(new(Path.Combine(options.DataDirectory, "keys")));
    services.AddAuthentication().AddCookie(cookie => cookie.LoginPath = "/sign-in");
    services.AddAuthorization().AddReactiveSignOut();
    services.AddHelpDesk(options.DataDirectory, options.Database);
    services.AddSingleton<TodoList>().AddSingleton<Workbook>().AddScoped<World>();

    var app = builder.Build();
    app.UseProxies(options.Proxies);
    app.UseSecurityHeaders();
    app.UseStaticFiles(new StaticFileOptions { OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache" });
    app.UseRequestLocalization(new RequestLocalizationOptions { SupportedCultures = CultureInfo.GetCultures(CultureTypes.AllCultures) });
    app.UseRouting();
    app.UseAuthentication();
    app.UseAuthorization();
    app.UseHelpDesk();
    app.MapHealthChecks("/healthz");
    app.MapInspector(); // In Development only.
    app.MapPage<HomePage>("/");
    app.MapPage<CounterPage>("/counter");
    app.MapPage<SharedPage>("/shared");
    app.MapPage<DurablePage>("/durable");
    app.MapPage<FormPage>("/form");
    app.MapPage<FilesPage>("/files");
    app.MapPage<LongListPage>("/long-list");
    app.MapPage<LayoutsPage>("/layouts");
    app.MapPage<TablePage>("/table");
    app.MapPage<TodosPage>("/todos/{filter:regex(^(active|completed)$)?}");
    app.MapControls();
    app.MapPage<ControlsPage>("/controls");
    var desk = app.MapGroup("/desk").WithShell<DeskShell>();
    desk.MapPage<DeskPage>("");
    desk.MapPage<TicketPage>("/{id:int}");
    app.MapPage<SheetPage>("/sheet");
    app.MapPage<ComponentsPage>("/components");
    app.MapPage<OrdersPage>("/orders");
    app.MapPage<OrderPage>("/orders/{id:int}");
    app.MapPage<LatestOrderPage>("/orders/latest");
    app.MapPage<EventsPage>("/events");
    app.MapPage<ScriptsPage>("/scripts");
    app.MapPage<PeoplePage>("/people");
    app.MapPage<AccountPage>("/account").RequireAuthorization();
    app.MapPage<SignInPage>("/sign-in");
    app.MapDemoSignIn();
    app.MapPage<NotFoundPage>("{*path}");
    return app;
}
