#nullable enable
using System.ComponentModel.DataAnnotations;
using ActorReactive.Dom;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Examples.Shells;

/// <summary>The code in docs/shells.md, and the driver's routes and files in docs/testing.md.</summary>
public sealed class ShellExamples
{
    [Fact]
    public async Task The_driver_follows_links_redirects_and_policies_between_pages_in_shells()
    {
        await using var site = await StartAsync();
        var app = site.App;
        await using var page = await app.Services.OpenPageAsync("/shop/orders");

        await page.TypeAsync("#search", "nails");
        await page.ClickAsync("main a[href$='/7']");
        await page.TypeAsync("#note-text", "Leave at the door");
        await page.ClickAsync("form button");

        Assert.Equal("/shop/orders", page.Url);
        Assert.Equal("Saved order 7.", page.Text("[role=status]"));

        Assert.Equal(("nails", "Orders", "Orders"), (page.Value("#search"), page.Text("title"), page.Text("[aria-current=page]")));
        await page.ClickAsync("nav a[href$=stock]");
        Assert.Equal((true, "/shop/admin/stock"), (page.HasLeft, page.Url));
        Assert.Equal("/shop/orders", (await app.Services.OpenPageAsync("/shop/orders/0")).Url);
        await Assert.ThrowsAsync<ArgumentException>(() => app.Services.OpenPageAsync("/shop/orders/seven"));
    }

    [Fact]
    public async Task The_driver_moves_files_both_ways()
    {
        await using var site = await StartAsync();
        await using var page = await site.App.Services.OpenPageAsync("/shop/admin/stock", new() { User = new(new System.Security.Claims.ClaimsIdentity("test")) });

        await page.UploadAsync("input[type=file]", new DriverFile("stock.csv", "nails,40"u8.ToArray(), "text/csv"));
        await page.ClickAsync("#export");
        var file = await page.DownloadAsync();

        Assert.Equal(("export.csv", "nails,40"), (file.Name, System.Text.Encoding.UTF8.GetString(file.Content.Span)));
        await page.UploadAsync("main > section input[type=file]", new DriverFile("stock.exe", new byte[1]));
        Assert.Contains("not accepted", page.Text(".uploads"));
    }

    [Fact]
    public async Task A_shell_s_attributes_guard_both_endpoints_of_its_pages_and_nothing_else_in_the_group()
    {
        await using var site = await TestSite.StartAsync(app =>
        {
            var group = app.MapGroup("/group").WithShell<AdminShell>();
            group.MapPage<OrdersPage>("/page");
            group.MapGet("/api", () => "open");
            app.MapPage<OrdersPage>("/single").WithShell<AdminShell>();
        });
        var guarded = site.App.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>().Where(endpoint => endpoint.Metadata.GetMetadata<IAuthorizeData>() is not null);
        Assert.Equal(["/group/page", "/group/page", "/single", "/single"], guarded.Select(endpoint => endpoint.RoutePattern.RawText).Order(StringComparer.Ordinal));
    }

    private static Task<TestSite> StartAsync() => TestSite.StartAsync(Map, builder => builder.Services.AddAuthorization().AddAuthentication().AddCookie());

    private static void Map(WebApplication app)
    {
        var shop = app.MapGroup("/shop").WithShell<ShopShell>();
        shop.MapPage<OrdersPage>("/orders");
        shop.MapPage<OrderPage>("/orders/{id:int}");
        shop.MapGroup("/admin").WithShell<AdminShell>().MapPage<StockPage>("/stock");
    }
}

[Resumable]
internal sealed class ShopShell : PageShell
{
    private readonly ReactiveVariable<string> _search = new("");

    protected override DomElement Document(DomContent page) =>
        Root(
            Head(Meta().Charset("utf-8"), Title("Shop")),
            Body(
                Nav(
                    Tab.Link("/shop/orders", "Orders"),
                    Tab.Link("/shop/admin/stock", "Stock"),
                    Input().Id("search").AriaLabel("Search").Value(_search.Get(), _search.Set)),
                P(Tab.Flash).Role("status"),
                Main(page))).Lang("en");
}

[Authorize]
internal sealed class AdminShell : PageShell
{
    protected override DomElement Document(DomContent page) => Section(page);
}

internal sealed class OrdersPage : Page
{
    protected override DomElement Document() =>
        Root(Head(Title("Orders")), Body(H1("Orders"), A("Order 7").Href("/shop/orders/7")));
}

internal sealed record Note([Required] string Text);

internal sealed class OrderPage : Page
{
    private readonly ReactiveForm<Note> _form = new(new Note(""));

    protected override void WillMount()
    {
        if (Tab.Route<int>("id") == 0)
        {
            Tab.Navigate("/shop/orders");
        }
    }

    protected override DomElement Document() =>
        _form.Form(Save, _form.Field(note => note.Text), Button("Save")).ConfirmLeaving(_form.IsEdited);

    private void Save(Note note)
    {
        Tab.Flash = $"Saved order {Tab.Route<int>("id")}.";
        Tab.Navigate("/shop/orders");
    }
}

internal sealed class StockPage : Page, IDisposable
{
    private readonly FileUpload _upload = new() { Accept = ".csv" };
    private readonly MemoryStream _stock = new();

    public void Dispose() => _stock.Dispose();

    protected override DomElement Document() => Div(
        _upload.Input((_, content) => content.CopyToAsync(_stock)),
        _upload.Status(),
        Button("Export").Id("export").OnClick(() => { Tab.Download("export.csv", new MemoryStream(_stock.ToArray())); }));
}
