using ActorReactive.Dom;
using Akka.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Benchmarks;

/// <summary>The peer's counter and listing, with its markup and its middleware. The showcase has more of both, which a first response pays for.</summary>
internal static class PlainSite
{
    public const string Command = "serve-plain";

    public static async Task RunAsync(string[] args)
    {
        var builder = SiteBuilder.Create(args, LogLevel.Warning);

        // Blazor makes an antiforgery token for every page. With this, so do we.
        builder.Services.AddAntiforgery().AddReactiveRuntime().AddAkka("plain", akka => akka.WithReactiveRuntime());

        var app = builder.Build();
        app.UseAntiforgery();
        app.MapPage<CounterPage>("/counter");
        app.MapPage<ListingPage>("/listing");
        await app.RunAsync();
    }

    private static DomElement Around(ReactiveVariable<int> count, DomContent? rest) =>
        Root(
            Head(Meta().Charset("utf-8"), Base().Href("/"), Link().Rel("icon").Href("data:,"), Title("peer")),
            Body(Div(Button("+").Id("inc").OnClick(() => count.Update(n => n + 1)), Span($"{count.Get()}").Id("count"), rest))).Lang("en");

    private sealed class CounterPage : Page
    {
        private readonly ReactiveVariable<int> _count = new(0);

        protected override DomElement Document() => Around(_count, null);
    }

    private sealed class ListingPage : Page
    {
        private static readonly Item[] Items = [.. Enumerable.Range(1, 100).Select(id => new Item(id, $"Item {id}"))];

        private readonly ReactiveVariable<int> _count = new(0);

        protected override DomElement Document() => Around(_count, Table(Tbody(Live.Repeat(Items, Row, key: item => item.Id))));

        private DomElement Row(Item item) =>
            Tr(Td($"{item.Id}").Class("col-md-1"), Td(A(item.Label).Class("lbl").OnClick(() => _count.Set(item.Id))).Class("col-md-4"));
    }

    private sealed record Item(int Id, string Label);
}
