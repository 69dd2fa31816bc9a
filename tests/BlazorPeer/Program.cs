using ActorReactive.Benchmarks;
using BlazorPeer;

var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter("Microsoft.Hosting.Lifetime", LogLevel.Information);
builder.Services.AddRazorComponents().AddInteractiveServerComponents();
builder.Services.AddSingleton<SharedCounter>().AddSingleton<DeskEvents>();
BenchDesk.AddTo(builder);
BenchStock.AddTo(builder);
builder.Services.AddQuickGridEntityFrameworkAdapter();

var app = builder.Build();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
BenchDesk.MapTo(app, app.Services.GetRequiredService<DeskEvents>().AfterSaveAsync);
BenchStock.MapTo(app);
app.Run();
