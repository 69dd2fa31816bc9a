using System.Runtime.CompilerServices;
using ActorReactive.Dom;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class NavigationTests : ClientTest
{
    private readonly ReactiveVariable<string> _theme = new("");

    [Theory]
    [InlineData("")]
    [InlineData("/shop")]
    public async Task Links_go_over_the_socket_with_typed_route_and_query_values_and_a_new_head(string pathBase)
    {
        var tab = await OpenSiteAsync(pathBase);
        await tab.ClickAsync("#order");
        await tab.Expect("h1").ToHaveTextAsync("Order 7, page 1, visit 1");
        await tab.ClickAsync("#next");
        await tab.Expect("h1").ToHaveTextAsync("Order 7, page 2, visit 1");
        Assert.Equal(($"{Wire.Url}{pathBase}/sales/orders/7?page=2", "Order 7"), (tab.Url, await tab.TitleAsync()));
        await tab.Expect("meta[name=description]").ToHaveAttributeAsync("content", "An order");
        await tab.Expect("meta[name=keywords]").ToHaveCountAsync(0);

        await tab.GoBackAsync();
        await tab.Expect("h1").ToHaveTextAsync("Order 7, page 1, visit 1");
        await tab.GoBackAsync();
        await tab.Expect("h1").ToHaveTextAsync("Home");
        await tab.GoForwardAsync();
        await tab.Expect("h1").ToHaveTextAsync("Order 7, page 1, visit 2");
        await ExpectSameDocumentAsync(tab, true);
    }

    [Fact]
    public async Task A_new_page_starts_at_its_top_or_fragment_and_back_and_forward_restore_the_scroll_position()
    {
        var tab = await OpenSiteAsync();
        await tab.EvaluateAsync("scrollTo(0, 900), order.click()");
        await ExpectAtAsync(tab, "Order 7", 0);
        await tab.EvaluateAsync("scrollTo(0, 400), history.back()");
        await ExpectAtAsync(tab, "Home", 900);
        await tab.EvaluateAsync("history.forward()");
        await ExpectAtAsync(tab, "Order 7", 400);

        await tab.EvaluateAsync("jump.click()");
        await tab.Expect("[id='é+%']").ToBeInViewportAsync();
        await tab.EvaluateAsync("history.back()");
        await ExpectAtAsync(tab, "Order 7", 400);

        await tab.EvaluateAsync("history.back()");
        await ExpectAtAsync(tab, "Home", 900);
        await tab.EvaluateAsync("deep.click()");
        await tab.Expect("[id='é+%']").ToBeInViewportAsync();
    }

    [Fact]
    public async Task Back_before_a_link_has_been_answered_ends_on_the_page_that_the_address_names()
    {
        var tab = await OpenSiteAsync();
        await tab.ClickAsync("#order");
        await tab.Expect("#next").ToBeVisibleAsync();
        await DisconnectAsync(tab);
        await tab.ClickAsync("#next");
        await tab.Expect("#next[data-pending]").ToHaveCountAsync(1);
        await tab.GoBackAsync();
        await ConnectAsync(tab);
        await tab.Expect("h1").ToHaveTextAsync("Home");
        Assert.Equal(Wire.Url + "/", tab.Url);
        await tab.GoForwardAsync();
        await tab.Expect("h1").ToContainTextAsync("Order 7, page 1");
        await ExpectSameDocumentAsync(tab, true);
    }

    [Fact]
    public async Task A_link_and_back_that_are_used_while_the_session_is_lost_are_followed_by_the_next_one()
    {
        var tab = await OpenSiteAsync();
        await DisconnectAsync(tab);
        await tab.ClickAsync("#order");
        await EndSessionAsync();
        await ConnectAsync(tab);
        await tab.Expect("h1").ToContainTextAsync("Order 7");

        await DisconnectAsync(tab);
        await tab.FillAsync("#field", "for the order");
        await tab.GoBackAsync();
        await EndSessionAsync();
        await ConnectAsync(tab);
        await tab.Expect("h1").ToHaveTextAsync("Home");
        await RoundTripAsync(tab);
        Assert.DoesNotContain(Notes, note => note.StartsWith("home", StringComparison.Ordinal));
        await ExpectSameDocumentAsync(tab, true);
    }

    [Fact]
    public async Task The_next_page_gets_nothing_from_a_field_that_reports_on_blur_when_enter_navigates()
    {
        var tab = await OpenSiteAsync();
        await tab.FillAsync("#field", "x");
        await tab.Keyboard.PressAsync("Enter");
        await tab.Expect("h1").ToContainTextAsync("Order 8");
        await ExpectNotesAsync(tab, "home x");
        Assert.Equal("", await tab.InputValueAsync("#field"));
    }

    [Fact]
    public async Task A_page_that_redirects_does_so_over_http_and_over_the_socket_and_leaves_no_entry_for_back()
    {
        var tab = await OpenSiteAsync("/shop");
        var response = await Profile.APIRequest.GetAsync(Site.Url + "/shop/old", new() { MaxRedirects = 0 });
        Assert.Equal((302, "/shop/sales/orders/9"), (response.Status, response.Headers["location"]));
        await tab.ClickAsync("#old");
        await tab.Expect("h1").ToContainTextAsync("Order 9");
        await tab.GoBackAsync();
        await tab.Expect("h1").ToHaveTextAsync("Home");
        await ExpectSameDocumentAsync(tab, true);
    }

    [Theory]
    [InlineData("#file", "plain text")]
    [InlineData("#misfit", "no such page")]
    [InlineData("#full", "Order 7")]
    public async Task A_link_to_what_is_not_a_page_or_that_asks_for_it_is_a_real_load(string link, string text)
    {
        var tab = await OpenSiteAsync();
        await tab.ClickAsync(link);
        await tab.Expect("body").ToContainTextAsync(text);
        await ExpectSameDocumentAsync(tab, false);
        await tab.GoBackAsync();
        await tab.Expect("html[data-live] h1").ToHaveTextAsync("Home");
    }

    [Fact]
    public async Task A_click_with_a_modifier_is_left_to_the_browser()
    {
        var tab = await OpenSiteAsync();
        var opened = await Profile.RunAndWaitForPageAsync(() => tab.ClickAsync("#order", new() { Modifiers = [KeyboardModifier.ControlOrMeta] }));
        await opened.Expect("h1").ToContainTextAsync("Order 7");
        await RoundTripAsync(tab);
        await tab.Expect("h1").ToHaveTextAsync("Home");
    }

    [Fact]
    public async Task The_title_and_the_root_elements_attributes_follow_a_page_and_leave_with_it()
    {
        var tab = await OpenSiteAsync();
        _theme.Set("dark");
        await tab.Expect("html.dark").ToHaveCountAsync(1);
        Assert.Equal("Home dark", await tab.TitleAsync());
        await tab.ClickAsync("#order");
        await tab.Expect("html[data-live]:not(.dark) h1").ToContainTextAsync("Order 7");
    }

    private static async Task ExpectSameDocumentAsync(IPage tab, bool expected) => Assert.Equal(expected, await tab.EvaluateAsync<bool>("window.isSameDocument === true"));

    private static Task ExpectAtAsync(IPage tab, string title, int scroll) => ExpectValueAsync(tab, "`${document.title} ${scrollY}`", $"{title} {scroll}");

    private static DomElement Tall() => Div(Canvas().Set("height", 3000));

    private async Task<IPage> OpenSiteAsync(string pathBase = "")
    {
        Configure = builder => builder.Services.AddSingleton(new StrongBox<int>());
        await StartAsync(
            app =>
            {
                app.UsePathBase(pathBase);
                app.UseRouting();

                // The group comes first: its prefix must not end up on the socket.
                app.MapGroup("/sales").MapPage<Order>("/orders/{id:int}");
                app.MapPage<ScenePage>("/");
                app.MapPage<Moved>("/old");
                app.MapGet("/file", () => "plain text");
                app.MapFallback(() => Results.Text("no such page", statusCode: 404));
            },
            Home);
        var tab = await OpenAsync($"{Wire.Url}{pathBase}/");
        await tab.EvaluateAsync("window.isSameDocument = true");
        return tab;
    }

    private DomElement Home(Tab tab) => Root(
        Head(Meta().Charset("utf-8"), Title($"Home {_theme.Get()}"), Meta().Name("keywords").Content("home")),
        Body(
            H1("Home"),
            Input().Id("field").Value("", text => Note($"home {text}")).OnBlur(() => Note("home blur")).OnKeyDown(() => tab.Navigate("/sales/orders/8"), new() { Keys = "Enter" }),
            A("Order").Id("order").Href(tab.Href("/sales/orders/7")),
            A("Deep").Id("deep").Href(tab.Href("/sales/orders/7#é+%")),
            A("Old").Id("old").Href(tab.Href("/old")),
            A("File").Id("file").Href("/file"),
            A("Misfit").Id("misfit").Href("/sales/orders/seven"),
            A("Full").Id("full").Href("/sales/orders/7").FullLoad(),
            Tall())).Class(_theme.Get());

    private sealed class Order(Scene scene, StrongBox<int> visits) : TestPage
    {
        private readonly int _visit = ++visits.Value;

        protected override DomElement Document() => Root(
            Head(Meta().Charset("utf-8"), Title($"Order {Tab.Route<int>("id")}"), Meta().Name("description").Content("An order")),
            Body(
                H1($"Order {Tab.Route<int>("id")}, page {Tab.Query("page", 1)}, visit {_visit}"),
                Input().Id("field").Value("", text => scene.Note($"order {text}")).OnBlur(() => scene.Note("order blur")),
                A("Next").Id("next").Href($"?page={Tab.Query("page", 1) + 1}"),
                A("Jump").Id("jump").Href("#é+%"),
                Tall(),
                P("End").Id("é+%")));
    }

    private sealed class Moved : Page
    {
        protected override void WillMount() => Tab.Navigate("/sales/orders/9");

        protected override DomElement Document() => H1("Moved");
    }
}
