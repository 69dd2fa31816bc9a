using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace ActorReactive.Tests.Users;

/// <summary>A site with cookie authentication, on fake time, and its devices.</summary>
public abstract class UserTest : IAsyncLifetime
{
    private readonly Stack<IAsyncDisposable> _owned = [];

    // A whole second, as the times in a cookie are.
    protected FakeTimeProvider Time { get; } = new(DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()));

    private protected TestSite Site { get; set; }

    private protected Actions Actions { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        while (_owned.TryPop(out var owned))
        {
            await owned.DisposeAsync();
        }
    }

    protected T Own<T>(T owned)
        where T : IAsyncDisposable
    {
        _owned.Push(owned);
        return owned;
    }

    protected async Task StartAsync(Action<WebApplication> map = null, Action<CookieAuthenticationOptions> cookie = null, Action<WebApplicationBuilder> more = null) =>
        Site = Own(await TestSite.StartAsync(
            app =>
            {
                app.MapAccounts();
                app.MapPage<AccountPage>("/open").AllowAnonymous();
                app.MapPage<AccountPage>("/private").RequireAuthorization();
                map?.Invoke(app);
            },
            builder =>
            {
                builder.Services.AddSingleton<TimeProvider>(Time).AddSingleton(Actions).AddAuthorization().AddReactiveSignOut();
                builder.Services.AddAuthentication("main").AddCookie("main", options =>
                {
                    options.ExpireTimeSpan = TimeSpan.FromMinutes(20);
                    cookie?.Invoke(options);
                });
                more?.Invoke(builder);
            }));

    /// <summary>Waits until a reactive condition holds.</summary>
    protected Task UntilAsync(Func<bool> condition) => Site.Runtime.WhenReadyAsync(() =>
    {
        if (!condition())
        {
            ReactiveScope.Block();
        }

        return true;
    }).WaitAsync(DeviceTab.Patience);

    private protected Device Anonymous() => Own(new Device(Site.Url));

    private protected async Task<Device> SignInAsync(string name, string role = "none", string scheme = "main")
    {
        var device = Anonymous();
        await device.PostAsync($"/in?name={name}&role={role}&scheme={scheme}");
        return device;
    }
}
