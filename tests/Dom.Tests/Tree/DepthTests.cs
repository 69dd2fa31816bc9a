using ActorReactive.Dom.Tree;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class DepthTests
{
    private static readonly Func<Func<DomElement>, object>[] Walks =
    [
        make => make().Text(), make => make().ToHtml(), make => make().InnerHtml(), make => make().Clone(),
        make => make().ToPoster(), make => make().Freeze(), make => make().GetHashCode(), make => make().Equals(make()),
        make => make().Descendants().Count(), make => Div().Assign(make()), make => make().Rebuild(e => e),
    ];

    [Fact]
    public void Every_walk_of_a_very_deep_tree_throws_an_error_that_names_the_limit() => Assert.All(
        Walks, walk => Assert.Contains("2048", Assert.Throws<InvalidOperationException>(() => walk(() => Nest(50_000))).Message));

    [Fact]
    public void Every_walk_of_a_cycle_throws() => Assert.All(
        Walks, walk => Assert.Contains("contains itself", Assert.Throws<InvalidOperationException>(() => walk(Cycle)).Message));

    [Fact]
    public void Every_walk_reaches_the_bottom_of_a_tree_at_the_limit() =>
        Assert.All(Walks, walk => Assert.Null(Record.Exception(() => walk(() => Nest(TreeDepth.Max)))));

    [Fact]
    public void A_small_stack_gives_an_exception_not_an_overflow()
    {
        Exception error = null;
        var thread = new Thread(() => error = Record.Exception(Nest(TreeDepth.Max).ToHtml), 200 * 1024);
        thread.Start();
        thread.Join();
        Assert.IsType<InsufficientExecutionStackException>(error);
    }

    [Fact]
    public void Adding_a_node_to_itself_throws_and_changes_nothing()
    {
        var div = Div();
        var fragment = Fragment("a");
        Assert.Throws<InvalidOperationException>(() => div.Add("a", div));
        Assert.Throws<InvalidOperationException>(() => div.Add(Fragment(div)));
        Assert.Throws<InvalidOperationException>(() => fragment.Add(fragment));
        Assert.Empty(div.Children);
    }

    private static DomElement Nest(int depth) => Enumerable.Range(1, depth - 1).Aggregate(Div(), (inner, _) => Div(inner));

    private static DomElement Cycle()
    {
        var outer = Div();
        return outer.Add(Span(outer));
    }
}
