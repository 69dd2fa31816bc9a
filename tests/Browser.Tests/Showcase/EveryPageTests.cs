using System.Net;
using Microsoft.Playwright;
using Showcase.Site;

namespace ActorReactive.Tests;

public sealed class EveryPageTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    // The help desk comes last, since its own shell has no links to the others.
    private static readonly Exhibit[] Listed = [.. Exhibits.Groups.SelectMany(group => group.Pages).OrderBy(page => page == Exhibits.Desk)];

    public static TheoryData<string> Paths => ["/", .. Listed.Select(page => page.Path), "/orders/7", "/desk/42", "/nowhere"];

    [Theory]
    [MemberData(nameof(Paths))]
    public async Task Axe_finds_no_violation_on_a_light_desktop_or_a_dark_phone_and_nothing_overflows(string path)
    {
        var tab = await VisitAsync(path);
        await tab.AssertAccessibleAsync();
        await tab.SetViewportSizeAsync(360, 740);
        await tab.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await tab.AssertAccessibleAsync();
        Assert.Equal(360, await tab.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task With_JavaScript_off_the_start_page_leads_to_every_page_and_each_is_complete()
    {
        var tab = await (await NewProfileAsync(new() { JavaScriptEnabled = false })).NewPageAsync();
        await tab.GotoAsync(Url);
        foreach (var page in Listed)
        {
            await tab.ClickAsync($"a[href='{page.Path}']");
            await tab.Expect("h1").ToHaveTextAsync(page.Title);
            await tab.Expect("main > :nth-child(2)").ToBeVisibleAsync();
        }

        var live = await VisitAsync("/durable");
        var count = $"{long.Parse(await live.TextContentAsync("#count"), null) + 1}";
        await live.ClickAsync("#inc");
        await live.Expect("#count").ToHaveTextAsync(count);
        await tab.GotoAsync($"{Url}/durable");
        Assert.Equal(count, await tab.TextContentAsync("#count"));
        await tab.GotoAsync($"{Url}/sheet");
        await tab.Expect(".cells td").ToHaveCountAsync(2600);
    }

    [Fact]
    public async Task In_Development_the_start_page_leads_to_the_inspector_and_no_page_draws_a_warning_about_its_markup()
    {
        var service = Own(await ShowcaseProcess.StartAsync("--environment", "Development"));
        var tab = await OpenAsync($"{service.Url}/counter");
        foreach (var page in Listed)
        {
            await tab.ClickAsync($".sidebar a[href='{page.Path}']");
            await tab.Expect("h1").ToHaveTextAsync(page.Title);
        }

        await tab.ClickAsync(".brand");
        await tab.ClickAsync("a[href='/_inspector']");
        await tab.Expect("h1").ToContainTextAsync("Inspector");
        Assert.DoesNotContain(service.Output, line => line.Contains(" warn: ActorReactive"));
    }

    [Theory]
    [InlineData("/healthz", HttpStatusCode.OK)]
    [InlineData("/site.css", HttpStatusCode.OK)]
    [InlineData("/todos/completed", HttpStatusCode.OK)]
    [InlineData("/orders?page=x", HttpStatusCode.OK)]
    [InlineData("/orders/latest", HttpStatusCode.Found)]
    [InlineData("/orders/121", HttpStatusCode.NotFound)]
    [InlineData("/orders/seven", HttpStatusCode.NotFound)]
    [InlineData("/todos/urgent", HttpStatusCode.NotFound)]
    [InlineData("/_inspector", HttpStatusCode.NotFound)]
    [InlineData("/appsettings.json", HttpStatusCode.NotFound)]
    public async Task A_response_has_its_real_status_and_a_strict_content_security_policy(string path, HttpStatusCode status)
    {
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false });
        using var response = await http.GetAsync(Url + path);
        Assert.Equal(status, response.StatusCode);
        var policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith("default-src 'self';", policy);
        Assert.DoesNotContain("unsafe", policy);
    }
}
