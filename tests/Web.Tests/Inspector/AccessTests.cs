using System.Net;
using ActorReactive.Graph.Store;
using ActorReactive.Pages.Protocol;
using ActorReactive.Tests.Users;
using ActorReactive.Web.Inspection.Views;
using Microsoft.AspNetCore.Builder;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Inspection;

[Collection(nameof(InspectorTest))]
public sealed class AccessTests : InspectorTest
{
    [Fact]
    public async Task In_Development_anyone_gets_the_inspector_and_its_files_under_a_group_and_a_path_base()
    {
        await StartInAsync("Development", app =>
        {
            app.UsePathBase("/shop").UseRouting().UseAuthorization();
            app.MapGroup("/tools").MapInspector("/pages");
        });
        var device = Anonymous();

        Assert.Contains("href=\"/shop/tools/pages/inspector.css\"", await device.Http.GetStringAsync($"{device.Url}/shop/tools/pages/"));
        Assert.Equal("text/css", (await device.GetAsync("/shop/tools/pages/inspector.css")).Content.Headers.ContentType.MediaType);
        Assert.StartsWith("<svg", await device.Http.GetStringAsync($"{device.Url}/shop/tools/pages/inspector.svg"));
    }

    [Theory]
    [InlineData("Production")]
    [InlineData("Staging")]
    public async Task Elsewhere_it_is_not_there_and_nothing_watches_a_page_or_a_write(string environment)
    {
        await StartInAsync(environment);
        var device = await SignInAsync("ann", "operator");

        Assert.Equal(HttpStatusCode.NotFound, (await device.GetAsync("/_inspector")).StatusCode);
        await AssertRefusedAsync(device);
        Assert.Empty((await OpenAsync(() => P())).Browser.Session.Observers);
        Assert.Null(WriteObserver.Current);
    }

    [Theory]
    [InlineData("Production", false)]
    [InlineData("Production", true)]
    [InlineData("Development", false)]
    public async Task A_policy_holds_for_the_request_live_navigation_and_the_socket_even_in_an_anonymous_group(string environment, bool inAnonymousGroup)
    {
        await StartInAsync(environment, app =>
        {
            if (inAnonymousGroup)
            {
                app.MapGroup("").AllowAnonymous().MapInspector(policy: "operators");
            }
            else
            {
                app.MapInspector(policy: "operators");
            }
        });

        await AssertRefusedAsync(Anonymous());
        await AssertRefusedAsync(await SignInAsync("bob"));

        var ann = await SignInAsync("ann", "operator");
        await ann.OpenAsync("/_inspector");
        await (await ann.ConnectAsync("/_inspector")).WelcomedAsync();
        var tab = await ann.OpenAsync("/open");
        await tab.NavigateAsync("/_inspector");
        await tab.HearsAsync("Open pages");
    }

    [Fact]
    public async Task Signing_out_closes_an_open_inspector()
    {
        await StartInProductionAsync();
        var ann = await SignInAsync("ann", "operator");
        var tab = await ann.OpenAsync("/_inspector");

        await ann.PostAsync("/out");

        Assert.Equal(CloseReason.Reload, await tab.ClosedAsync());
    }

    [Fact]
    public async Task A_blank_policy_is_refused_since_it_would_mean_any_signed_in_user() =>
        Assert.Equal("policy", (await Assert.ThrowsAsync<ArgumentException>(() => StartInAsync("Production", app => app.MapInspector(policy: " ")))).ParamName);

    [Fact]
    public async Task Outside_Development_writes_are_recorded_only_while_someone_looks_and_never_with_their_values()
    {
        await StartInProductionAsync();
        var password = new ReactiveVariable<string>("first secret");
        var page = await OpenAsync(() => P(password.Get()));
        password.Set("second secret");
        await page.FlushAsync();
        Assert.Null(WriteObserver.Current);

        var inspector = await InspectAsync(page);
        Assert.Equal(("2", 0), (inspector.Text("#pages .frames"), inspector.FindAll("#frames").Count));
        password.Set("third secret");
        await LookAsync(inspector, page);
        Assert.StartsWith("password by code outside any page", LastCause(inspector));
        Assert.Equal(["password"], Nodes(inspector, ".variable"));
        Assert.DoesNotContain("secret", inspector.Find("html").ToHtml());

        await inspector.DisposeAsync();
        Assert.Null(WriteObserver.Current);
    }

    [Fact]
    public async Task No_token_is_shown_even_when_it_is_in_a_path_a_value_or_an_id()
    {
        var text = new ReactiveVariable<string>("");
        var victim = await OpenAsync(() => P());
        var token = victim.Browser.Session.Token;
        var page = await OpenAsync(() => P(text.Get()).Id(token).OnClick(() => text.Set($"twenty letters first {token}")), $"/at/{token}?key=hunter2");
        await page.ClickAsync("p");

        var html = (await InspectAsync(page)).Find("html").ToHtml();

        Assert.Contains("twenty letters first •", html);
        Assert.DoesNotContain("hunter2", html);
        Assert.All(Site.Pages.All(), session => Assert.DoesNotContain(session.Token[..8], html));
    }

    private async Task AssertRefusedAsync(Device device)
    {
        Assert.False((await device.GetAsync("/_inspector")).IsSuccessStatusCode);
        Assert.False((await device.GetAsync("/_inspector/inspector.css")).IsSuccessStatusCode);
        Assert.Equal(CloseReason.Reload, await (await device.ConnectAsync("/_inspector")).ClosedAsync());

        var tab = await device.OpenAsync("/open");
        await tab.NavigateAsync("/_inspector");
        await tab.HearsAsync("\"load\"");
        Assert.DoesNotContain(Site.Pages.All(), session => session.Route.PageType == typeof(InspectorPage));
    }
}
