using AngleSharp.Html.Parser;
using CsCheck;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class RoundTripTests
{
    private static readonly Gen<string> Texts = Gen.OneOf(
        "a", " ", "\n", "\r", "\r\n", "\t", "<", ">", "&", "&amp;", "&lt", "\"", "'", "\u00A0", "é", "😀", "<!--", "-->", "]]>",
        "<b>", "</p>", "</textarea>", "</title>").Array[0, 4].Select(parts => string.Concat(parts));

    private static readonly Gen<DomContent> Text = Texts.Select(text => (DomContent)text);

    [Fact]
    public void A_parser_reads_back_the_tree_that_was_written() => Seeded(Flow(3).Array[0, 4], 1500, nodes =>
    {
        var tree = Fragment(Div(nodes));
        Assert.Equal(tree, DomFragment.FromHtml(tree.ToHtml()));
        Assert.Equal(tree.GetHashCode(), DomFragment.FromHtml(tree.ToHtml()).GetHashCode());
        var document = Root(Head(Title(tree.Text())), Body(tree));
        Assert.Equal(Fragment(document), DomFragment.FromHtml(document.ToHtmlDocument()));
    });

    [Fact]
    public void Text_never_becomes_an_element_however_wrongly_the_tree_is_nested()
    {
        var wrappers = Gen.OneOf(
            "svg", "math", "mtext", "mglyph", "foreignObject", "desc", "annotation-xml", "table", "select", "noscript", "form", "p",
            "template", "colgroup", "option");
        var leaves = Gen.OneOf("script", "style", "xmp", "iframe", "noembed", "noframes", "textarea", "title", "div");
        var firsts = Gen.OneOf("p", "col", "input", "g");
        Seeded(Gen.Select(Gen.Select(wrappers, firsts).Array[0, 4], leaves, Gen.Bool), 3000, sample =>
        {
            var (path, leaf, scripting) = sample;
            var text = $"<input id=out></{leaf}><input id=out></noscript></template></select><input id=out><!--<script>";
            var tree = path.Aggregate(
                new DomElement(leaf).Add(text).Title(text),
                (inner, step) => new DomElement(step.Item1).Add(new DomElement(step.Item2), inner));
            var parsed = new HtmlParser(new HtmlParserOptions { IsScripting = scripting }).ParseDocument(Body(tree).ToHtmlDocument());
            Assert.True(parsed.GetElementById("out") is null, tree.ToHtml());
        });
    }

    // Every case is drawn from one seeded generator, so each run sees the same ones.
    private static void Seeded<T>(Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < count; i++)
        {
            check(cases.Generate(random, null, out _));
        }
    }

    private static Gen<DomContent> Elements(string tags, Gen<DomContent> children, int most = 3) => Gen.Select(
        Gen.OneOf(tags.Split(' ')),
        Gen.Select(Gen.OneOf("id", "class", "title", "data-x", "viewBox", "xlink:href", "xml:lang"), Texts).Array[0, 2],
        children.Array[0, most],
        (tag, attributes, nodes) => (DomContent)new DomElement(tag).Set(attributes.Select(a => new DomAttribute(a.Item1, a.Item2))).Add(nodes));

    private static Gen<DomContent> Flow(int depth)
    {
        if (depth == 0)
        {
            return Text;
        }

        var inner = Flow(depth - 1);
        var code = Gen.OneOf<DomContent>("a<b", "&amp;", "<!--", "</p>", "\n");
        var shapes = Gen.OneOf(Text, Elements("path linearGradient style script", Text), Elements("foreignObject desc", inner));
        return Gen.OneOf(
            Text,
            Elements("div span pre section template my-widget noscript", inner),
            Elements("br hr img input wbr", Text, most: 0),
            Elements("textarea", Text),
            Elements("script style iframe xmp", Gen.Const<DomContent>("a && b > c")),
            Elements("table", Elements("tbody", Elements("tr", Elements("td th", inner), 2), 2), 1),
            Elements("svg", Gen.OneOf(shapes, Elements("g clipPath", shapes))),
            Elements("math", Elements("mrow", Elements("mi mtext", inner), 2), 2),
            depth == 3 ? Elements("script style", code) : Text);
    }
}
