using ActorReactive.Dom;
using ActorReactive.Pages.Regions;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class RandomTreeTests : ClientTest
{
    private const int Regions = 6;

    private static readonly string[] Texts = ["a", "b", " ", "\n", "\r\n", "<b>", "&amp;", "\"'", "\u00A0é😀", "<!--", "]]>", "</textarea>", "</p>"];
    private static readonly string[] AttributeNames = ["class", "title", "data-x", "viewBox", "xlink:href"];

    private readonly ReactiveVariable<Model[]>[] _regions = [.. Enumerable.Range(0, Regions).Select(_ => new ReactiveVariable<Model[]>([]))];
    private Random _random;

    [Theory]
    [InlineData(1, "div span")]
    [InlineData(2, "div p a b table tr td svg g foreignObject math mi template")]
    public async Task The_browser_ends_with_the_servers_tree_after_every_patch_resend_and_load(int seed, string tags)
    {
        _random = new(seed);
        var tab = await ShowAsync(() => Main(Draw(_regions[0].Get(), isLive: true)));
        var session = Session;
        for (var step = 1; step <= 200; step++)
        {
            void Change()
            {
                foreach (var (index, region) in _regions.Index().Where(_ => _random.Next(3) == 0))
                {
                    region.Set(Mutate(region.Get(), tags.Split(' '), index, depth: 3));
                }
            }

            if (step % 5 == 0)
            {
                await ResendAsync(Change);
            }
            else
            {
                ReactiveScope.Batch(Change);
            }

            if (step % 23 == 0)
            {
                Assert.Same(session, Session);
                await tab.ReloadAsync();
                await tab.WaitLiveAsync();
                await EventuallyAsync(() => session = Session);
            }

            await Site.Runtime.AfterFlushAsync();
            await RoundTripAsync(tab);
            Assert.Equal($"{step} {TreeText.Of(Main(Draw(_regions[0].Get(), isLive: false)))}", $"{step} {await TreeText.InBrowserAsync(tab, "body > main:only-child")}");
        }
    }

    [Fact]
    public async Task Chromium_parses_written_html_back_to_the_same_tree()
    {
        _random = new(3);
        DomElement[] trees = [.. Enumerable.Range(0, 400).Select(_ => Div(Flow(3), Flow(3), Flow(3)))];
        var parsed = await TreeText.ParsedAsync(await Profile.NewPageAsync(), [.. trees.Select(tree => Body(tree).ToHtmlDocument())]);
        Assert.All(trees.Zip(parsed), pair => Assert.Equal(TreeText.Of(pair.Item1), pair.Item2));
    }

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private DomContent Text() => Pick(Texts) + Pick(Texts);

    // A parser restores the case of SVG's names in SVG only, so MathML gets none of them.
    private DomElement Element(string tags, Func<DomContent> child, int most = 3) =>
        new DomElement(Pick(tags.Split(' ')))
            .Set(Pick(tags.StartsWith('m') ? [.. AttributeNames.Except(["viewBox"])] : AttributeNames), Pick(Texts))
            .Add(Enumerable.Range(0, _random.Next(most + 1)).Select(_ => child()));

    private DomContent Flow(int depth)
    {
        DomContent Inner() => Flow(depth - 1);
        return (depth == 0 ? 0 : _random.Next(9)) switch
        {
            0 => Text(),
            1 or 2 => Element("div span pre section template my-widget", Inner),
            3 => Element("br hr img input wbr", Text, most: 0),
            4 => Element("textarea pre", Text),
            5 => Element("script style iframe xmp", () => "a && b > c"),
            6 => Element("table", () => Element("tbody", () => Element("tr", () => Element("td th", Inner))), most: 1),
            7 => Element("svg", () => _random.Next(2) == 0 ? Element("path linearGradient style title", Text) : Element("foreignObject desc", Inner)),
            _ => Element("math", () => Element("mrow", () => Element("mi mtext", Inner))),
        };
    }

    // Small changes to what is there, so that most nodes pair with an old one. A region holds only later regions.
    private Model[] Mutate(Model[] nodes, string[] tags, int region, int depth)
    {
        List<Model> next = [.. nodes.Where(_ => _random.Next(6) > 0).Select(node => node.Tag is null || _random.Next(2) == 0 ? node : Vary(node))];
        for (var added = _random.Next(3); added > 0 && next.Count < 6; added--)
        {
            next.Insert(_random.Next(next.Count + 1), _random.Next(depth == 0 ? 1 : 5) switch
            {
                0 => new() { Text = Pick(Texts) },
                1 when region + 1 < Regions => new() { Region = _random.Next(region + 1, Regions) },
                _ => Vary(new() { Tag = Pick(tags), Key = Pick(null, null, "k", "l", "m"), Id = Pick(null, null, null, "x", "y") }),
            });
        }

        return _random.Next(3) == 0 ? [.. next.OrderBy(_ => _random.Next())] : [.. next];

        Model Vary(Model node) => node with
        {
            Attributes = [.. AttributeNames.Where(_ => _random.Next(4) == 0).Select(name => new DomAttribute(name, Pick("1", "2")))],
            Listens = _random.Next(3) == 0,
            Children = Mutate(node.Children, tags, region, depth - 1),
        };
    }

    private DomFragment Draw(Model[] nodes, bool isLive) => Fragment(nodes.Select(DomContent (node) => node switch
    {
        { Text: { } text } => text,
        { Tag: null } => isLive ? Live.Region(() => Draw(_regions[node.Region].Get(), isLive)) : Draw(_regions[node.Region].Get(), isLive),
        _ => new DomElement(node.Tag).Key(node.Key).Id(node.Id).Set(node.Attributes).OnClick(node.Listens ? () => { } : (Action)null).Add(Draw(node.Children, isLive)),
    }));

    private sealed record Model
    {
        public string Text { get; init; }

        public int Region { get; init; }

        public string Tag { get; init; }

        public string Key { get; init; }

        public string Id { get; init; }

        public bool Listens { get; init; }

        public DomAttribute[] Attributes { get; init; } = [];

        public Model[] Children { get; init; } = [];
    }
}
