using ActorReactive;
using Akka.Hosting;
#if (identity)
using Microsoft.AspNetCore.Identity;
#endif
using Microsoft.EntityFrameworkCore;

var builder = WebApplication.CreateBuilder(args);
var data = Directory.CreateDirectory(builder.Configuration["Data"] ?? "data").FullName;
builder.Services.AddDbContextFactory<AppDb>(options => options.UseSqlite($"Data Source={Path.Combine(data, "app.db")}"));
builder.Services.AddLiveQueries<AppDb>();
builder.Services.AddReactiveRuntime();
builder.Services.AddAkka("app", akka => akka.WithReactiveRuntime());
#if (identity)
builder.Services.AddDefaultIdentity<IdentityUser>().AddEntityFrameworkStores<AppDb>();
builder.Services.AddReactiveSignOut();
#endif

var app = builder.Build();
await AppDb.CreateAsync(app.Services);
app.UseStaticFiles();
#if (identity)
app.UseAuthentication();
app.UseAuthorization();
app.MapRazorPages(); // Identity's own pages. Anyone can register there.
#endif
app.MapControls();
app.MapInspector(); // At /_inspector, in Development only.

#if (identity)
var pages = app.MapGroup("").WithShell<Shell>().RequireAuthorization();
#else
var pages = app.MapGroup("").WithShell<Shell>();
#endif
pages.MapPage<ProductsPage>("/");
pages.MapPage<ProductPage>("/product/{id:int?}");
app.Run();
