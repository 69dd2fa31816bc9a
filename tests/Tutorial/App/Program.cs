using ActorReactive;
using Akka.Hosting;
using Microsoft.EntityFrameworkCore;

var builder = WebApplication.CreateBuilder(args);
var data = Directory.CreateDirectory(builder.Configuration["Data"] ?? "data").FullName;
builder.Services.AddDbContextFactory<AppDb>(options => options.UseSqlite($"Data Source={Path.Combine(data, "app.db")}"));
builder.Services.AddLiveQueries<AppDb>();
builder.Services.AddReactiveRuntime().AddSharedState();
builder.Services.AddAkka("app", akka => akka.WithReactiveRuntime().WithSharedState(data));

var app = builder.Build();
await AppDb.CreateAsync(app.Services);
app.UseStaticFiles();
app.MapControls();
app.MapInspector(); // At /_inspector, in Development only.

var pages = app.MapGroup("").WithShell<Shell>();
pages.MapPage<ProductsPage>("/");
pages.MapPage<ProductPage>("/product/{id:int?}");
pages.MapPage<LunchPage>("/lunch");
app.Run();
