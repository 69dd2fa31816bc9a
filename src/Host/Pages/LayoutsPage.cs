using System.Runtime.CompilerServices;
using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Pages;

/// <summary>A small site's layout, and changes to try on it. The showcase's own is in <see cref="Exhibit"/>.</summary>
internal sealed class LayoutsPage : Page
{
    private static readonly Layout Shop = new(
        Div(
            Div(Strong("Shop"), Span("Kitchen"), Span("Garden")).Id("menu"),
            Div(P("The layout's own content.").Class("hint")).Id("content"),
            Div("Offers of the week").Id("offers"),
            Div("Terms and privacy").Id("legal")).Id("shop").Freeze());

    private static readonly Change[] Changes =
    [
        new("Fill", shop => shop.Fill("#content", H2("Kettles"), P("From 4.50."))),
        new("Append", shop => shop.Append("#menu", Span("Basket"))),
        new("Replace", shop => shop.Replace("#offers")),
        new("Merge", shop => shop.Merge(Div().Id("menu").Class("sale"))),
    ];

    private readonly ReactiveSet<string> _chosen = new(["Fill"]);

    protected override DomElement Document() =>
        Exhibits.Layouts.Around(
            Div(
                Changes.Where(change => _chosen.Contains(change.Name)).Aggregate(Shop, (shop, change) => change.Apply(shop)).Root,
                Section(H2("This page's changes"), Fragment(Changes.Select(Choice))).Class("card")).Class("with-aside"));

    private DomElement Choice(Change change) =>
        Label(
            Input().Type("checkbox").Id(change.Name.ToLowerInvariant()).Checked(_chosen.Contains(change.Name), ticked => _ = ticked ? _chosen.Add(change.Name) : _chosen.Remove(change.Name)),
            Span(change.Name, " ", Code(change.Source["shop => ".Length..]))).Class("change");

    private sealed record Change(string Name, Func<Layout, Layout> Apply, [CallerArgumentExpression(nameof(Apply))] string Source = "");
}
