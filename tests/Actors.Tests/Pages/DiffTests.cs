using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Hosting.Testing;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class DiffTests
{
    private static readonly DomElement[] SharedTrees = [Div(B("x"), "y").Freeze(), Div(I("z")).Class("s").Freeze(), Span().Id("i1").OnClick(() => { }).Freeze()];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_patch_turns_any_tree_into_any_other(int seed)
    {
        var random = new Random(seed);
        for (var run = 0; run < 300; run++)
        {
            var screen = new Screen(RandomTree(random, 3));
            for (var step = 0; step < 4; step++)
            {
                var next = RandomTree(random, 3);
                screen.Show(next);
                Assert.Equal(Describe(next), Describe(screen.Top));
                var handles = screen.Mirror.Root.Descendants.Where(node => node.Listeners.Length > 0).Select(node => node.Id).ToList();
                Assert.Equal(handles.Count, handles.Where(handle => handle > 0).Distinct().Count());
            }
        }
    }

    [Fact]
    public void Any_reordering_takes_the_fewest_moves()
    {
        var random = new Random(4);
        for (var run = 0; run < 300; run++)
        {
            int[] order = [.. Enumerable.Range(0, random.Next(1, 30))];
            var screen = new Screen(Rows(order));
            random.Shuffle(order);
            screen.Show(Rows(order));

            // The slow, obvious way to the longest increasing subsequence.
            var longest = new int[order.Length];
            for (var i = 0; i < order.Length; i++)
            {
                longest[i] = 1 + Enumerable.Range(0, i).Where(k => order[k] < order[i]).Select(k => longest[k]).DefaultIfEmpty().Max();
            }

            Assert.Equal((order.Length - longest.Max(), 0), screen.Mirror.Work);
            Assert.Equal(Describe(Rows(order)), Describe(screen.Top));
        }
    }

    [Fact]
    public void A_swap_among_a_thousand_rows_moves_two_and_creates_none()
    {
        int[] order = [.. Enumerable.Range(0, 1000)];
        var screen = new Screen(Rows(order));
        (order[1], order[998]) = (order[998], order[1]);

        var frame = screen.Show(Rows(order));

        Assert.Equal((2, 0), screen.Mirror.Work);
        Assert.Equal(9, frame.Size);
    }

    [Fact]
    public void Children_pair_by_key_then_id_then_position()
    {
        var screen = new Screen(Div(P("key").Key("k").Id("a"), P("id").Id("b"), P("first"), P("second")));
        var before = screen.Top.Children.ToArray();

        screen.Show(Div(P("1st"), P("id").Id("b"), P("2nd"), P("key").Key("k").Id("changed")));

        Assert.Equal([before[2], before[1], before[3], before[0]], screen.Top.Children);
    }

    [Fact]
    public void A_message_that_appears_above_an_input_leaves_the_input_in_place()
    {
        var screen = new Screen(Div(Input()));
        var input = screen.Top.Children[0];

        screen.Show(Div(P("Required"), Input()));

        Assert.Same(input, screen.Top.Children[1]);
        Assert.Equal((0, 2), screen.Mirror.Work);
    }

    [Fact]
    public void A_new_closure_is_no_change()
    {
        static DomElement Tree(int n) => Div(Button("go").OnClick(() => GC.KeepAlive(n)));

        Assert.Equal(0, new Screen(Tree(1)).Show(Tree(2)).Size);
    }

    private static DomElement Rows(int[] order) => Ul(Fragment(order.Select(n => Li($"{n}").Key(n))));

    private static DomElement RandomTree(Random random, int depth)
    {
        var element = new DomElement(depth == 3 ? "main" : random.GetItems(["div", "span", "p"], 1)[0]);
        element.Key(depth < 3 && random.Next(3) == 0 ? $"k{random.Next(4)}" : null).Id(random.Next(4) == 0 ? $"i{random.Next(3)}" : null);
        for (var i = random.Next(3); i > 0; i--)
        {
            element.Set(random.GetItems(["title", "lang", "dir"], 1)[0], $"{random.Next(2)}");
        }

        for (var i = random.Next(-2, 3); i > 0; i--)
        {
            element.On(random.Next(2) == 0 ? "click" : "focus", () => { });
        }

        for (var i = depth == 0 ? 0 : random.Next(7); i > 0; i--)
        {
            element.Add(random.Next(8) switch { 0 or 1 => $"t{random.Next(3)}", 2 => SharedTrees[random.Next(3)], _ => RandomTree(random, depth - 1) });
        }

        return element;
    }

    private static string Describe(DomContent node) => node is DomElement element
        ? Describe(element.TagName, element.Attributes.Where(a => a.Name != "id").Select(a => $"{a.Name}={a.Value}").Concat(element.ElementId is { } id ? [$"id={id}"] : []), element.Listeners.Select(l => l.EventName), element.Children.Select(Describe))
        : $"'{node.Text()}'";

    private static string Describe(MirrorNode node) => node.TagName is not null
        ? Describe(node.TagName, node.Attributes.Select(a => $"{a.Key}={a.Value}"), node.Listeners.Select(l => l.EventName), node.Children.Select(Describe))
        : $"'{node.Text}'";

    private static string Describe(string tag, IEnumerable<string> attributes, IEnumerable<string> listeners, IEnumerable<string> children) =>
        $"<{tag} {string.Join(' ', attributes.Order())} on:{string.Join(',', listeners)}>{string.Concat(children)}</>";

    /// <summary>One region and a browser's copy of it.</summary>
    private sealed class Screen : IPackedRegion
    {
        private object[] _shown;
        private int _lastHandle;

        public Screen(DomElement first)
        {
            _shown = TreePacker.Pack(first, 0, 64).Cells;
            var frame = new RecordedFrame(1, 0);
            TreeDiff.Write(frame, this);
            frame.ApplyTo(Mirror);
        }

        public MirrorTree Mirror { get; } = new();

        public MirrorNode Top => Mirror.Root.Content.Single();

        public int Id => 1;

        public object[] Show() => _shown;

        public int NewHandle() => ++_lastHandle;

        public RecordedFrame Show(DomElement next)
        {
            var frame = new RecordedFrame(2, 0);
            TreeDiff.Patch(frame, this, _shown, _shown = TreePacker.Pack(next, 0, 64).Cells);
            Mirror.Work = default;
            frame.ApplyTo(Mirror);
            return frame;
        }
    }
}
