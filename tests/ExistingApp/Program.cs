using System.Security.Cryptography;
using System.Threading.RateLimiting;
using ActorReactive;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Akka.Remote.Hosting;
using ExistingApp;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

var builder = WebApplication.CreateBuilder(args);
var data = builder.Configuration["Data"];
var clusterPort = builder.Configuration.GetValue<int>("ClusterPort");
builder.WebHost.UseStaticWebAssets();

builder.Services.AddDbContext<IdentityDbContext>(options => options.UseSqlite($"Data Source={data}/accounts.db"));
builder.Services.AddDefaultIdentity<IdentityUser>().AddEntityFrameworkStores<IdentityDbContext>();
builder.Services.AddDataProtection().PersistKeysToFileSystem(new(data));
builder.Services.AddControllersWithViews();
builder.Services.AddOutputCache(cache => cache.AddBasePolicy(policy => policy.Cache()));
builder.Services.AddDistributedMemoryCache().AddSession().AddScoped<Tenant>();
builder.Services.AddRateLimiter(limits => limits.GlobalLimiter =
    PartitionedRateLimiter.Create<HttpContext, int>(_ => RateLimitPartition.GetConcurrencyLimiter(0, _ => new() { PermitLimit = 1, QueueLimit = 100 })));
builder.Services.AddAkka("shop", akka => akka
    .WithRemoting("127.0.0.1", clusterPort)
    .WithClustering(new() { SeedNodes = [$"akka.tcp://shop@127.0.0.1:{clusterPort}"] }));

builder.Services.AddReactiveRuntime().AddReactiveSignOut();
builder.Services.ExtendAkka((akka, _) => akka.WithReactiveRuntime());

builder.Services.Configure<LivePageOptions>(pages => pages.Carry(
    read: context => context.RequestServices.GetRequiredService<Tenant>().Name,
    apply: (scope, name) => scope.GetRequiredService<Tenant>().Name = name));

var app = builder.Build();
using (var scope = app.Services.CreateScope())
{
    scope.ServiceProvider.GetRequiredService<IdentityDbContext>().Database.EnsureCreated();
}

app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedFor });
app.UsePathBase("/shop");
app.UseStatusCodePagesWithReExecute("/error");
app.UseHttpsRedirection();
app.UseStaticFiles();
app.Use((context, next) =>
{
    context.Response.Headers.ContentSecurityPolicy = $"default-src 'self' data:; script-src 'nonce-{RandomNumberGenerator.GetHexString(32)}' 'strict-dynamic'";
    return next(context);
});
app.UseRouting();
app.UseRateLimiter();
app.UseRequestLocalization("en-US", "de-DE");
app.UseSession();
app.UseAuthentication();
app.UseAuthorization();
app.UseOutputCache();
app.Use((context, next) =>
{
    context.RequestServices.GetRequiredService<Tenant>().Name = context.Request.Query["tenant"].FirstOrDefault() ?? context.Session.GetString("tenant") ?? "main";
    return next(context);
});

app.MapRazorPages();
app.MapControllers();
app.MapGet("/cluster", (ActorSystem system) => Cluster.Get(system).SelfMember.Status.ToString()).CacheOutput(policy => policy.NoCache());

app.MapPage<AccountPage>("/account").RequireAuthorization();

app.MapPage<NotFoundPage>("/error");

app.MapLiveEndpoints().WithRequestTimeout(TimeSpan.FromHours(12));

app.Run();
