using System.Net;
using ActorReactive.Dom;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace ActorReactive.Tests.Guest;

/// <summary>The tag helper, called as a view would call it.</summary>
public sealed class ViewTests : GuestTest
{
    [Fact]
    public async Task A_component_that_fails_or_finds_the_server_full_leaves_the_rest_of_its_view_whole()
    {
        await StartAsync(
            app => app.MapGet("/view", async (HttpContext context) => $"{await ShowAsync(context, typeof(Ratio), 0)} and {await ShowAsync(context, typeof(Ratio), 4)}"),
            more: builder => builder.Configuration["ActorReactive:Pages:MaxPages"] = "1");
        var http = Anonymous().Http;
        Assert.Matches("cannot be shown right now.* and .*>25<", await http.GetStringAsync(Site.Url + "/view"));
        Assert.Matches("^<span[^>]*>This part cannot be shown right now.* and <span", await http.GetStringAsync(Site.Url + "/view"));
        await Site.Logs.WaitForAsync("max-pages");
    }

    [Theory]
    [InlineData(false, typeof(Ratio), "Call app.MapLiveEndpoints()")]
    [InlineData(true, typeof(string), "a class that derives from Component, but was given String")]
    [InlineData(true, typeof(Lazily), "The props of Lazily cannot be kept for a restart")]
    public async Task A_mistake_in_a_view_is_named(bool hasEndpoints, Type component, string expected)
    {
        await HostAsync(app =>
        {
            _ = hasEndpoints ? app.MapLiveEndpoints() : null;
            app.MapGet("/", async (HttpContext context) => Results.Text(await ShowAsync(context, component, new Func<int>(() => 1))));
        });
        Assert.Equal(HttpStatusCode.InternalServerError, (await Anonymous().GetAsync("/")).StatusCode);
        await Site.Logs.WaitForAsync(expected);
    }

    private static async Task<string> ShowAsync(HttpContext context, Type component, object props)
    {
        var output = new TagHelperOutput("live-component", [], (_, _) => null);
        await new LiveComponentTagHelper { ComponentType = component, Props = props, ViewContext = new() { HttpContext = context } }.ProcessAsync(null, output);
        return output.Content.GetContent();
    }

    private sealed class Ratio : Component<int>
    {
        protected override DomContent Render() => Html.P($"{100 / Props}");
    }

    private sealed class Lazily : Component<Func<int>>
    {
        protected override DomContent Render() => Html.P($"{Props()}");
    }
}
