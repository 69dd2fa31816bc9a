using ActorReactive.Dom;
using ActorReactive.Hosting;
using ActorReactive.Pages.Protocol;
using ActorReactive.Tests.Relay;
using ActorReactive.Tests.Users;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;

namespace ActorReactive.Tests.Guest;

public sealed class PipelineTests : GuestTest
{
    [Fact]
    public async Task A_page_has_its_request_and_tenant_after_a_link_a_reconnect_and_a_restart()
    {
        await HostTenantsAsync();
        var device = Anonymous();
        device.Http.DefaultRequestHeaders.Add("X-Flavour", "mint");
        Assert.Contains($"tenant a, acted 0, price 12.5, from 127.0.0.1 to {Site.Url}/a/page with mint.", await device.Http.GetStringAsync(Site.Url + "/a/page"));
        var tab = await device.OpenAsync("/a/page");
        await tab.CallAsync("act");
        await tab.NavigateAsync("/a/page?culture=de-DE");
        await tab.HearsAsync("tenant a, acted 1, price 12,5");

        // Nothing that was built for one tenant may serve another.
        await tab.NavigateAsync("/b/page?culture=de-DE");
        await tab.HearsAsync("tenant b, acted 0, price 12,5");
        await tab.CallAsync("act");
        await tab.HearsAsync("acted 1");

        tab.Drop();
        device.Http.DefaultRequestHeaders.Remove("X-Flavour");
        device.Http.DefaultRequestHeaders.Add("X-Flavour", "lime");
        tab = await device.ReconnectAsync(tab);
        await tab.HearsAsync("with lime");

        tab = await RestartAsync(device, tab, "/b/page?culture=de-DE");
        await tab.HearsAsync($"tenant b, acted 1, price 12,5, from 127.0.0.1 to {Site.Url}/b/page?culture=de-DE with lime.");
    }

    [Fact]
    public async Task A_visit_that_lands_on_another_node_brings_all_that_with_it()
    {
        var network = Own(new MemoryNetwork());
        await HostTenantsAsync();
        await network.AddAsync("home", RuntimeParts.Of(Site.Runtime).Nodes);
        var device = Anonymous();
        var tab = await device.OpenAsync("/a/page");
        await HostTenantsAsync();
        await network.AddAsync("edge", RuntimeParts.Of(Site.Runtime).Nodes);
        device.Url = Site.Url;
        device.Http.DefaultRequestHeaders.Add("X-Flavour", "mint");

        await tab.NavigateAsync("/b/page?culture=de-DE");
        await tab.HearsAsync($"tenant b, acted 0, price 12,5, from 127.0.0.1 to {Site.Url}/b/page?culture=de-DE with mint.");
        Assert.Empty(Site.Pages.All());
    }

    [Fact]
    public async Task Middleware_and_filters_that_refuse_a_request_also_refuse_a_link_and_a_socket()
    {
        await HostAsync(app =>
        {
            app.Use((context, next) => context.Request.Path == "/middleware" ? Task.FromResult(context.Response.StatusCode = 403) : next(context));
            app.MapPage<AccountPage>("/");
            app.MapPage<AccountPage>("/middleware");
            app.MapPage<AccountPage>("/filter").AddEndpointFilter((_, _) => new(Results.NotFound()));
        });
        var device = Anonymous();
        var tab = await device.OpenAsync("/");
        foreach (var path in new[] { "/middleware", "/filter" })
        {
            await tab.NavigateAsync(path);
            await tab.HearsAsync($"\"go\",[\"{path}\",\"load\"]");
            Assert.Equal(CloseReason.Reload, await (await device.ConnectAsync(path)).ClosedAsync());

            var keyless = await device.AcceptAsync();
            await keyless.SendRawAsync($"[0,1,null,0,\"{path}\",null]");
            Assert.Equal(CloseReason.Reload, await keyless.ClosedAsync());
        }

        Assert.Single(Site.Pages.All());
    }

    [Fact]
    public async Task A_client_of_the_first_release_resumes_from_its_checkpoint_and_only_at_that_page()
    {
        await HostAsync(app => app.MapPage<RequestPage>("/{name}"));
        var device = Anonymous();
        var tab = await device.OpenAsync("/one");
        await tab.CallAsync("act");
        await tab.HearsAsync("acted 1");
        await RestartAsync(device, tab, "/one");

        var (same, other) = (await device.AcceptAsync(), await device.AcceptAsync());
        await same.SendRawAsync($"[0,1,null,0,\"/one\",\"{KeptIn(tab)}\"]");
        await other.SendRawAsync($"[0,1,null,0,\"/two\",\"{KeptIn(tab)}\"]");
        await same.HearsAsync("acted 1");
        Assert.Equal(CloseReason.Reload, await other.ClosedAsync());
    }

    [Fact]
    public async Task A_page_behind_a_rewriter_keeps_its_state_through_a_link_a_reconnect_and_a_restart()
    {
        await HostAsync(app =>
        {
            app.UseRewriter(new RewriteOptions().AddRewrite("^old$", "new", true)).UseRouting();
            app.MapPage<RequestPage>("/new");
        });
        var device = Anonymous();
        var tab = await device.OpenAsync("/old");
        await tab.CallAsync("act");
        await tab.NavigateAsync("/old?page=2");
        await tab.HearsAsync("/new?page=2");
        tab.Drop();
        tab = await (await device.ReconnectAsync(tab)).WelcomedAsync();
        await (await RestartAsync(device, tab, "/old?page=2")).HearsAsync("acted 1");
    }

    [Fact]
    public async Task A_link_runs_no_other_endpoint_and_yields_to_a_static_file()
    {
        var (runs, folder) = (0, Directory.CreateTempSubdirectory());
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "terms.txt"), "terms");
        await HostAsync(app =>
        {
            app.UseStaticFiles(new StaticFileOptions { FileProvider = new PhysicalFileProvider(folder.FullName), RequestPath = "/docs" }).UseRouting();
            app.MapPage<AccountPage>("/docs/{slug}");
            app.MapGet("/docs/short", () => ++runs).ShortCircuit();
            app.MapGet("/docs/plain", () => ++runs);
        });
        var tab = await Anonymous().OpenAsync("/docs/start");
        foreach (var path in new[] { "/docs/short", "/docs/plain", "/docs/terms.txt" })
        {
            await tab.NavigateAsync(path);
            await tab.HearsAsync($"\"go\",[\"{path}\",\"load\"]");
        }

        await tab.NavigateAsync("/docs/other.txt");
        await tab.HearsAsync("at /docs/other.txt");
        Assert.Equal(0, runs);
        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task A_reconnect_that_is_rate_limited_tries_again_and_keeps_its_page()
    {
        var isLimited = false;
        await HostAsync(app =>
        {
            app.Use((context, next) => isLimited && context.Request.Path == "/" ? Task.FromResult(context.Response.StatusCode = 429) : next(context));
            app.MapPage<AccountPage>("/");
        });
        var device = Anonymous();
        var tab = await device.OpenAsync("/");
        isLimited = true;
        Assert.Equal(CloseReason.Retry, await (await device.ReconnectAsync(tab)).ClosedAsync());
        isLimited = false;
        Assert.Equal(tab.Token, (await (await device.ReconnectAsync(tab)).WelcomedAsync()).Token);
    }

    [Fact]
    public async Task Any_text_survives_as_a_route_value_by_request_and_by_link()
    {
        await HostAsync(app =>
        {
            app.UsePathBase("/base").UseRouting();
            app.MapPage<TopicPage>("/wiki/{topic}/{**rest}");
        });
        var device = Anonymous();
        device.Url += "/base";
        var tab = await device.OpenAsync("/wiki/start/here");
        foreach (var text in new[] { "parts w/ issue", "a%2Fb", "/%2f/", "100%", "%41", "%252F", "a+b?c#d;e", "größe 中", "...", "a\\b" })
        {
            var path = $"/wiki/{Uri.EscapeDataString(text)}/x/{Uri.EscapeDataString(text)}";
            var expected = TopicPage.Describe(text, "x/" + text, Uri.UnescapeDataString(path));
            Assert.Contains(expected, await device.Http.GetStringAsync(device.Url + path));
            await tab.NavigateAsync("/base" + path);
            await tab.HearsAsync(expected);
        }
    }

    [Fact]
    public async Task Asking_a_page_for_a_cookie_names_the_way_to_get_it()
    {
        await HostAsync(app => app.MapPage<AccountPage>("/"));
        var tab = await Anonymous().OpenAsync("/");
        Assert.Contains("LivePageOptions.Carry", Assert.Throws<InvalidOperationException>(() => Site.Pages.Find(tab.Token).Tab.Request.Headers["cookie"]).Message);
    }

    private Task HostTenantsAsync() => HostAsync(
        app =>
        {
            app.UseRequestLocalization("en-US", "de-DE");
            app.Use((context, next) =>
            {
                context.RequestServices.GetRequiredService<Tenant>().Name = context.Request.RouteValues["tenant"] as string;
                return next(context);
            });
            app.UseAuthorization();
            app.MapPage<RequestPage>("/{tenant}/page")
                .RequireAuthorization(policy => policy.RequireAssertion(context => ((HttpContext)context.Resource).RequestServices.GetRequiredService<Tenant>().Name is not null));
        },
        services => services.AddAuthorization().Configure<LivePageOptions>(pages => pages.Carry(
            context => context.RequestServices.GetRequiredService<Tenant>().Name,
            (scope, name) => scope.GetRequiredService<Tenant>().Name = name)));

    private sealed class TopicPage : Page
    {
        public static string Describe(params string[] texts) => Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes($"[{string.Join('|', texts)}]"));

        protected override DomElement Document() => Html.Div(Describe(Tab.Route<string>("topic"), Tab.Route<string>("rest"), Uri.UnescapeDataString(Tab.Path)));
    }
}
