using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace ActorReactive.Tests.Guest;

public sealed class ExistingApplicationTests(ExistingApplication shop) : BrowserTest, IClassFixture<ExistingApplication>
{
    private const string Password = "Correct-horse-1";

    [Fact]
    public async Task A_browser_signs_in_uses_a_page_and_views_survives_a_restart_and_signs_out()
    {
        var profile = await NewVisitorAsync();
        var account = await profile.NewPageAsync();
        await account.GotoAsync(shop.Url + "/Identity/Account/Register");
        await account.FillAsync("#Input_ConfirmPassword", Password);
        await SubmitCredentialsAsync(account, "#registerSubmit");
        await profile.ClearCookiesAsync();

        await account.GotoAsync(shop.Url + "/account?culture=de-DE&tenant=north");
        await SubmitCredentialsAsync(account, "#login-submit");
        await account.Expect("h1").ToHaveTextAsync("ann@example.com at north");
        await account.Expect("#request").ToHaveTextAsync($"From 203.0.113.7 to {shop.Url[..^5]}");
        await account.ClickAsync("#add");
        await account.Expect("#add").ToHaveTextAsync("Credit: 1,50");

        // The policy blocks the scripts of Identity's own pages, which have no nonce.
        ScriptErrors.Clear();
        var order = await OpenAsync(shop.Url + "/orders/7?culture=de-DE", profile);
        var quote = await OpenAsync(shop.Url + "/", profile);
        await quote.FillAsync("#name", "figs");
        await quote.ClickAsync("#quote");
        await quote.ClickAsync("text=1 figs");
        await order.ClickAsync("button");
        await quote.Expect("button").ToHaveTextAsync("2 figs: 14.00");
        await order.Expect("button").ToHaveTextAsync("2 of order 7: 20,00");

        await shop.RestartAsync();
        await account.ClickAsync("#add");
        await account.Expect("#add").ToHaveTextAsync("Credit: 3,00");
        await account.Expect("h1").ToHaveTextAsync("ann@example.com at north");
        await Task.WhenAll(order.WaitLiveAsync(), quote.WaitLiveAsync());
        await Task.WhenAll(order.ClickAsync("button"), quote.ClickAsync("button"));
        await order.Expect("button").ToHaveTextAsync("3 of order 7: 30,00");
        await quote.Expect("button").ToHaveTextAsync("3 figs: 21.00");
        Assert.Empty(ScriptErrors);

        await quote.CloseAsync();
        await account.ClickAsync("#out");
        await account.Expect("#user").ToHaveTextAsync("Signed out");
        await order.Expect("#login-submit").ToBeVisibleAsync();
        await profile.CloseAsync();
        ScriptErrors.Clear();
        Assert.DoesNotContain(shop.Output, line => Regex.IsMatch(line, @"^\w+: ActorReactive\."));
    }

    [Fact]
    public async Task The_components_of_a_view_come_with_its_html_share_one_socket_and_leave_the_rest_alone()
    {
        var (profile, sockets) = (await NewVisitorAsync(), 0);
        var tab = await profile.NewPageAsync();
        tab.WebSocket += (_, _) => sockets++;
        var html = await (await tab.GotoAsync(shop.Url + "/tenant/south")).TextAsync();
        Assert.Contains("1 jam: 4.00", html);
        Assert.Single(Regex.Matches(html, "<script"));
        await tab.FillAsync("#name", "mine");
        await tab.ClickAsync("#tea button");
        await tab.FillAsync("#note", "milk");
        await tab.Expect("#tea").ToHaveTextAsync("2 tea: 5.00");
        await tab.Expect("#greeting").ToHaveTextAsync("A guest at south notes \"milk\"");
        Assert.Equal("Shop|own|Shop|mine|1 jam: 4.00|1", $"{await tab.EvaluateAsync<string>("[document.title, document.documentElement.className, document.querySelector('h1').textContent, document.forms[0].name.value, jam.textContent].join('|')")}|{sockets}");

        // Output caching covers the view, and another visitor still gets a session of their own.
        await (await OpenAsync(shop.Url + "/", await NewVisitorAsync())).Expect("#greeting").ToHaveTextAsync("A guest at main notes \"\"");

        foreach (var way in new[] { "#link", "#account" })
        {
            await tab.GotoAsync(shop.Url + "/");
            await tab.WaitLiveAsync();
            await tab.ClickAsync(way);
            await tab.Expect("#login-submit").ToBeVisibleAsync();
        }

        await profile.CloseAsync();
        ScriptErrors.Clear();
    }

    [Theory]
    [InlineData("as they were", true)]
    [InlineData("altered", false)]
    [InlineData("at another view", false)]
    [InlineData("of another tenant", false)]
    public async Task A_new_session_takes_only_the_props_that_were_sealed_for_it(string how, bool isTaken)
    {
        var tab = await (await NewVisitorAsync()).NewPageAsync();
        var part = Regex.Match(await (await tab.GotoAsync(shop.Url + "/")).TextAsync(), "id=\"jam\".*?data-part=\"([^\"]+)").Groups[1].Value;
        var outcome = await tab.EvaluateAsync<string>("""
            ([how, part]) => new Promise(resolve => {
              const socket = new WebSocket(location.href.replace('http', 'ws') + '_live/socket');
              const url = { 'at another view': '/shop/_live/visit', 'of another tenant': '/shop/?tenant=other' }[how] || '/shop/';
              const sent = how === 'altered' ? part.slice(0, 80) + (part[80] === 'A' ? 'B' : 'A') + part.slice(81) : part;
              socket.onopen = () => socket.send(JSON.stringify([0, 1, null, 0, url, null, '0123456789abcdef', null, [sent]]));
              socket.onclose = event => resolve('closed ' + event.code);
              socket.onmessage = ({ data }) => data.startsWith?.('[-1') ? fetch(url, { headers: { 'Live-Visit': JSON.parse(data)[2] } }) : resolve('welcomed');
            })
            """, new[] { how, part });
        Assert.Equal(isTaken ? "welcomed" : "closed 4002", outcome);
    }

    [Fact]
    public async Task A_missing_address_shows_a_live_page_as_a_404_and_props_of_the_wrong_type_are_named()
    {
        var tab = await (await NewVisitorAsync()).NewPageAsync();
        Assert.Equal(404, (await tab.GotoAsync(shop.Url + "/missing")).Status);
        await tab.WaitLiveAsync();
        await tab.Expect("h1").ToHaveTextAsync("Nothing is here");

        Assert.Equal(500, await tab.EvaluateAsync<int>("fetch('unfit').then(response => response.status)"));
        Assert.True(SpinWait.SpinUntil(() => shop.Output.Any(line => line.Contains("Quantity takes props of the type Offer, but <live-component> gives it Int32")), 20_000));
    }

    private static async Task SubmitCredentialsAsync(IPage tab, string button)
    {
        await tab.FillAsync("#Input_Email", "ann@example.com");
        await tab.FillAsync("#Input_Password", Password);
        await tab.ClickAsync(button);
        await tab.WaitLiveAsync();
    }

    private Task<IBrowserContext> NewVisitorAsync() =>
        NewProfileAsync(new() { IgnoreHTTPSErrors = true, ExtraHTTPHeaders = new Dictionary<string, string> { ["X-Forwarded-For"] = "203.0.113.7" } });
}
