using ActorReactive.Dom;
using ActorReactive.Web.Inspection.Recording;
using static ActorReactive.Web.Inspection.Views.GraphLayout;

namespace ActorReactive.Web.Inspection.Views;

/// <summary>Draws a page's graph as SVG.</summary>
internal static class GraphPicture
{
    // How many letters of the monospaced fonts fit a line of a node.
    private const int NameLetters = 23;
    private const int DetailLetters = 28;

    private static readonly DomElement Legend = Html.Div(
        Html.Span("variable").Class("key variable"),
        Html.Span("derived value").Class("key derived"),
        Html.Span("region").Class("key region"),
        Html.Span("path of the marked frame").Class("key lit")).Class("keys").Freeze();

    public static DomElement Of(PageGraph graph)
    {
        var layout = new GraphLayout(graph);
        var (nodes, places) = (graph.Nodes, layout.Places);
        bool IsLit((int From, int To) edge) => nodes[edge.From].IsLit && nodes[edge.To].IsLit;
        var picture = Svg.Root(
            Svg.G(nodes.Index().Where(node => node.Item.Parent >= 0).Select(node => Branch(places[node.Item.Parent], places[node.Index]))),
            Svg.G(graph.Edges.OrderBy(IsLit).Select(edge => Arrow(places[edge.From], places[edge.To]).Class("lit", when: IsLit(edge)))),
            Svg.G(nodes.Select((node, index) => Box(node, places[index]))));
        return Html.Figure(
            Html.Div(picture.Id("graph").Role("img").AriaLabel("What each region of the page reads").Width(layout.Width).Height(layout.Height).ViewBox(0, 0, layout.Width, layout.Height))
                .Class("scroll canvas").TabIndex(0),
            Html.Figcaption(Legend, graph.IsPartial ? Html.Span("This page is larger than the picture, so part of it is left out.").Id("partial") : null));
    }

    private static DomElement Branch((int X, int Y) parent, (int X, int Y) child) =>
        Svg.Path().Class("branch").D($"M{parent.X + (Indent / 2)} {parent.Y + NodeHeight}V{child.Y + NodeHeight - 10}H{child.X}");

    private static DomElement Arrow((int X, int Y) from, (int X, int Y) to)
    {
        var (x1, y1, x2, y2) = (from.X + NodeWidth, from.Y + (NodeHeight / 2), to.X - 1, to.Y + (NodeHeight / 2));
        var bend = Math.Max(40, (x2 - x1) / 2);
        return Svg.Path().Class("edge").D(FormattableString.Invariant($"M{x1} {y1}C{x1 + bend} {y1} {x2 - bend} {y2} {x2} {y2}m-6 -4l6 4l-6 4"));
    }

    private static DomElement Box(PageNode node, (int X, int Y) place)
    {
        var suffix = node.Count > 1 ? $" ×{Figures.Count(node.Count)}" : node.Value is null ? "" : $" = {node.Value}";
        var name = SafeText.Cut(node.Name, Math.Max(NameLetters - suffix.Length, node.Count > 1 ? 8 : 16));
        return Svg.G(
            Svg.Title($"{node.Name}{suffix}\n{node.Detail}"),
            Svg.Rect().Width(NodeWidth).Height(NodeHeight).Rx(node.Kind == NodeKind.Region ? 4 : 12),
            Svg.Text(Svg.Tspan(name).Class("name"), Svg.Tspan(SafeText.Cut(suffix, NameLetters - name.Length)).Class("value")).X(11).Y(node.Detail == "" ? 26 : 19),
            Svg.Text(SafeText.Cut(node.Detail, DetailLetters)).Class("detail").X(11).Y(35))
            .Class(node.Kind switch { NodeKind.Variable => "node variable", NodeKind.Derived => "node derived", _ => "node region" })
            .Class("lit", when: node.IsLit).Transform($"translate({place.X} {place.Y})");
    }
}
