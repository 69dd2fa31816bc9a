using System.Globalization;
using ActorReactive.Dom;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Users;

public sealed class ScopeAndCultureTests : UserTest
{
    private readonly ReactiveList<string> _events = new();

    [Fact]
    public async Task A_scoped_service_lives_through_a_reconnect_and_is_disposed_when_its_page_is_left()
    {
        await StartScopedAsync();
        var device = await SignInAsync("ann");
        var tab = await device.OpenAsync("/scoped");
        await tab.HearsAsync("ann");
        tab.Drop();
        tab = await (await device.ReconnectAsync(tab)).WelcomedAsync();
        Assert.Equal(["made for ann"], _events);

        await tab.NavigateAsync("/open");
        await tab.HearsAsync("\"arrive\"");
        await UntilAsync(() => _events.Count == 2);
        Assert.Equal(["made for ann", "disposed"], _events);
    }

    [Theory]
    [InlineData("closes")]
    [InlineData("signs out")]
    [InlineData("never connects")]
    public async Task A_scoped_service_is_disposed_when_the_tab(string how)
    {
        await StartScopedAsync();
        var device = await SignInAsync("ann");
        var token = await device.LoadAsync("/scoped");
        var tab = how == "never connects" ? null : await (await device.ConnectAsync("/scoped", token)).WelcomedAsync();
        if (tab is null)
        {
            Time.Advance(Site.Pages.Settings.ConnectTimeout);
        }
        else
        {
            await (how == "closes" ? tab.LeaveAsync() : Task.WhenAll(device.PostAsync("/out"), tab.ClosedAsync()));
        }

        await UntilAsync(() => _events.Count == 2);
        Assert.Equal(["made for ann", "disposed"], _events);
    }

    [Fact]
    public async Task Each_tab_has_the_culture_of_its_request_in_renders_and_after_an_await_until_it_sets_another()
    {
        await StartAsync(app =>
        {
            app.UseRequestLocalization("en-US", "de-DE");
            app.MapPage<PricePage>("/price");
        });
        var device = Anonymous();
        var (german, english) = (await device.OpenAsync("/price?culture=de-DE"), await device.OpenAsync("/price"));
        await german.HearsAsync("price 1,5");
        await english.HearsAsync("price 1.5");
        await german.CallAsync("format");
        await german.HearsAsync("handler 2,5");

        await german.CallAsync("speak", "en-GB");
        await english.CallAsync("speak", "fr-FR");
        await german.HearsAsync("price 1.5");
        await english.HearsAsync("price 1,5");
    }

    private Task StartScopedAsync() => StartAsync(app => app.MapPage<ScopedPage>("/scoped"), more: builder => builder.Services.AddSingleton(_events).AddScoped<UnitOfWork>());

    private sealed class UnitOfWork : IAsyncDisposable
    {
        private readonly ReactiveList<string> _events;

        public UnitOfWork(ReactiveList<string> events, Tab tab) => (_events = events).Add($"made for {Owner = tab.User.Identity.Name}");

        public string Owner { get; }

        public async ValueTask DisposeAsync()
        {
            await Task.Yield();
            _events.Add("disposed");
        }
    }

    private sealed class ScopedPage(UnitOfWork work) : Page
    {
        protected override DomElement Document() => Div(work.Owner);
    }

    private sealed class PricePage : Page
    {
        protected override void WillMount()
        {
            Tab.Expose("speak", (string name) => Task.FromResult((Tab.Culture = CultureInfo.GetCultureInfo(name)).Name));
            Tab.Expose("format", async (string _) =>
            {
                await Task.Yield();
                return $"handler {2.5}";
            });
        }

        protected override DomElement Document() => Div($"price {1.5}");
    }
}
