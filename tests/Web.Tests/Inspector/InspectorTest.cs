using ActorReactive.Dom;
using ActorReactive.Tests.Users;
using ActorReactive.Web.Inspection.Recording;
using ActorReactive.Web.Inspection.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Tests.Inspection;

/// <summary>The inspector watches every write in the process, so its tests run while no other does.</summary>
[CollectionDefinition(nameof(InspectorTest), DisableParallelization = true)]
public sealed class Alone;

/// <summary>A site with an inspector, on fake time. The policy "operators" wants the role "operator".</summary>
public abstract class InspectorTest : UserTest
{
    private readonly Queue<Func<Tab, DomElement>> _scripts = [];

    protected Task StartInAsync(string environment, Action<WebApplication> map = null) => StartAsync(map ?? MapByDefault, more: builder =>
    {
        builder.Environment.EnvironmentName = environment;
        builder.Services.AddSingleton<IHostEnvironment>(builder.Environment).AddSingleton(_scripts);
        builder.Services.AddAuthorizationBuilder().AddPolicy("operators", policy => policy.RequireRole("operator"));
    });

    protected Task StartInProductionAsync() => StartInAsync("Production", app => app.MapInspector(policy: "operators"));

    protected async Task<PageDriver> OpenAsync<TPage>(string url = "/")
        where TPage : Page
    {
        await (Site is null ? StartInAsync("Development") : Task.CompletedTask);
        return await PageDriver.OpenAsync<TPage>(Site.Runtime, new() { Url = url });
    }

    protected Task<PageDriver> OpenAsync(Func<DomElement> document, string url = "/")
    {
        _scripts.Enqueue(_ => document());
        return OpenAsync<Scripted>(url);
    }

    protected async Task<PageDriver> InspectAsync(PageDriver page)
    {
        var inspector = await OpenAsync<InspectorPage>($"/_inspector?page={page.Browser.Session.Observers.OfType<PageRecorder>().Single().Number}");
        await LookAsync(inspector, page);
        return inspector;
    }

    /// <summary>Lets the inspector look once more, and the page answer.</summary>
    protected async Task LookAsync(PageDriver inspector, PageDriver page = null)
    {
        await (page?.FlushAsync() ?? Task.CompletedTask);
        await inspector.FlushAsync();
        Time.Advance(Polling.Interval);
        await inspector.FlushAsync();
        await (page?.FlushAsync() ?? Task.CompletedTask);
        await inspector.FlushAsync();
    }

    protected static string[] Texts(PageDriver page, string selector) => [.. page.FindAll(selector).Select(element => element.Text())];

    /// <summary>The first line of each matching node of the picture.</summary>
    protected static string[] Nodes(PageDriver inspector, string selector) => [.. Texts(inspector, $"#graph {selector} title").Select(title => title.Split('\n')[0])];

    protected static string LastCause(PageDriver inspector) => inspector.Text("#frames tbody tr:first-child .cause");

    private static void MapByDefault(WebApplication app)
    {
        app.MapInspector();
    }

    private sealed class Scripted(Queue<Func<Tab, DomElement>> scripts) : Page
    {
        private readonly Func<Tab, DomElement> _document = scripts.Dequeue();

        protected override DomElement Document() => _document(Tab);
    }
}
