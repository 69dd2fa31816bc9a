using ActorReactive.Dom;
using ActorReactive.Tests.Users;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Tests.Guest;

/// <summary>An application whose whole pipeline the test builds.</summary>
public abstract class GuestTest : UserTest
{
    protected async Task HostAsync(Action<WebApplication> map, Action<IServiceCollection> services = null) =>
        Site = Own(await TestSite.StartAsync(map, builder =>
        {
            builder.Services.AddSingleton(Actions).AddScoped<Tenant>();
            services?.Invoke(builder.Services);
        }));

    private protected static string KeptIn(DeviceTab tab) => tab.Heard.Last(message => message.Contains("\"keep\",[\"")).Split("\"keep\",[\"")[1].Split('"')[0];

    /// <summary>Ends the tab's session as a planned stop would, and connects the tab again with its checkpoint.</summary>
    private protected async Task<DeviceTab> RestartAsync(Device device, DeviceTab tab, string url)
    {
        Site.Pages.Find(tab.Token).Actor.Tell(new Pages.Sessions.Drain(), null);
        await tab.ClosedAsync();
        var next = await device.AcceptAsync();
        await next.HelloAsync(url, null, 0, KeptIn(tab));
        return next;
    }
}

internal sealed class Tenant
{
    public string Name { get; set; }
}

[Resumable]
internal sealed class RequestPage(Tenant tenant) : Page
{
    private readonly ReactiveVariable<int> _count = new(0);

    protected override void WillMount() => Tab.Expose("act", (string _) =>
    {
        _count.Update(n => n + 1);
        return Task.FromResult(0);
    });

    protected override DomElement Document() => Html.Div(
        $"tenant {tenant.Name}, acted {_count.Get()}, price {12.5}, from {Tab.Request.ClientAddress} to {Tab.Request.Scheme}://{Tab.Request.Host}{Tab.Url} with {Tab.Request.Headers.GetValueOrDefault("x-flavour")}.");
}
