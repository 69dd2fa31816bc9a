using System.Net;
using ActorReactive.Tests.Users;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Tests.Examples;

public sealed class DeploymentExamples : UserTest
{
    [Fact]
    public async Task A_site_under_a_path_base_behind_a_proxy_serves_pages_sockets_and_health_checks()
    {
        Site = Own(await TestSite.StartAsync(
            app =>
            {
                app.UseForwardedHeaders(new()
                {
                    ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
                    KnownProxies = { IPAddress.Parse("10.0.0.10") },
                });
                app.UsePathBase("/shop");
                app.UseRouting();
                app.MapPage<AccountPage>("/{name}");
                app.MapHealthChecks("/healthz", new() { Predicate = check => check.Tags.Contains("ready") });
                app.MapHealthChecks("/livez", new() { Predicate = _ => false });
            },
            builder =>
            {
                builder.Services.AddSingleton(Actions).AddHealthChecks();
                var keysDirectory = Path.Combine(AppContext.BaseDirectory, "keys");
                builder.Services.AddDataProtection()
                    .SetApplicationName("shop")
                    .PersistKeysToFileSystem(new DirectoryInfo(keysDirectory));
            }));
        var device = Own(new Device($"{Site.Url}/shop"));
        device.Http.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.7");
        var tab = await device.OpenAsync("/first");
        Assert.Equal("192.0.2.7", Assert.Single(Site.Pages.All()).Client);
        await tab.NavigateAsync("/shop/second");
        await tab.HearsAsync("at /second");
        Assert.Contains("src=\"/shop/_live/client.js", await device.Http.GetStringAsync($"{device.Url}/first"));
        Assert.Equal("Healthy", await device.Http.GetStringAsync($"{device.Url}/healthz"));
    }
}
