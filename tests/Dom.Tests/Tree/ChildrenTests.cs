using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class ChildrenTests
{
    [Fact]
    public void Nulls_and_empty_texts_are_ignored()
    {
        Assert.Empty(Div(null, (string)null, "", Fragment(), Fragment("", null)).Children);
        Assert.Empty(Div(null).Add(null).Add((IEnumerable<DomElement>)null).Children);
    }

    [Fact]
    public void Fragments_are_inlined_and_texts_merged_across_them()
    {
        var div = Div("a", Fragment("b", Br(), "c"), null, "d").Add("e");
        Assert.Equal(["ab", Br(), "cde"], div.Children.ToArray<DomContent>());
    }

    [Fact]
    public void Merging_leaves_the_earlier_text_node_as_it_was()
    {
        var text = new DomText("a");
        Assert.Equal("ab", Div(text).Add("b").Text());
        Assert.Equal("a", text.Text());
    }

    [Fact]
    public void Sequences_arrays_and_spreads_all_become_children()
    {
        string[] words = ["a", "b"];
        var items = words.Select(word => Li(word));
        var expected = Ul(Li("a"), Li("b"));
        Assert.All(
            [Ul(items), Ul(items.ToArray()), Ul(items.ToList()), Ul([.. items]), Ul(Fragment(items)), Ul().Add(items)],
            list => Assert.Equal(expected, list));
        Assert.Equal(P("ab"), P(Fragment(words)));
    }

    [Fact]
    public void The_child_view_is_live_and_can_clear()
    {
        var div = Div();
        var view = div.Children;
        div.Add(Br(), "x");
        Assert.Equal(2, view.Count);
        Assert.Equal("x", view[1].Text());
        Assert.Throws<ArgumentOutOfRangeException>(() => view[2]);
        view.Clear();
        Assert.Equal(Div(), div);
    }

    [Fact]
    public void A_container_can_append_its_own_children()
    {
        var div = Div("a", Br(), "b");
        Assert.Equal("<div>a<br>ba<br>b</div>", div.Add(div.Children).ToHtml());
    }

    [Fact]
    public void A_sequence_that_throws_adds_nothing()
    {
        var div = Div();
        Assert.Throws<DivideByZeroException>(() => div.Add(new[] { 1, 0 }.Select(n => Span($"{1 / n}"))));
        Assert.Empty(div.Children);
    }

    [Fact]
    public void Queries_list_elements_in_document_order()
    {
        var tree = Div("x", P(B("1").Id("one"), I("2")), Form(Input().Name("q"), B("3")), P());
        Assert.Equal(["p", "form", "p"], tree.Elements().Select(e => e.TagName));
        Assert.Equal(["div", "p", "b", "i", "form", "input", "b", "p"], tree.DescendantsAndSelf().Select(e => e.TagName));
        Assert.Equal(2, tree.Elements("P").Count());
        Assert.Equal(["1", "3"], tree.Descendants("b").Select(e => e.Text()));
        Assert.Equal("12", tree.Element("p").Text());
        Assert.Null(tree.Element("b"));
        Assert.Equal("1", tree.ElementById("one").Text());
        Assert.Null(tree.ElementById("two"));
        Assert.Equal("input", Assert.Single(tree.ElementsByName("q")).TagName);
        Assert.Equal("x123", tree.Text());
    }

    [Fact]
    public void A_region_is_an_opaque_leaf()
    {
        var region = new Region();
        var div = Div("a", region, "b");
        Assert.Equal(3, div.Children.Count);
        Assert.Equal("ab", div.Text());
        Assert.Same(region, div.Clone().Freeze().Children[1]);
        Assert.Equal(div, Div("a", region, "b"));
        Assert.NotEqual(div, Div("a", new Region(), "b"));
        Assert.All<DomContent>(
            [div, region, Textarea(region)],
            tree => Assert.Contains("only renders inside a page", Assert.Throws<InvalidOperationException>(tree.ToHtml).Message));
        Assert.Contains("Region", div.ToString());
    }

    [Fact]
    public void The_raw_api_uses_the_callers_arrays()
    {
        var div = Div();
        DomContent[] buffer = [Br(), null, null];
        DomRaw.SetChildren(div, buffer, 1);
        DomRaw.SetAttributesUnsafe(div, ["title", "t"]);
        DomRaw.SetListeners(div, [.. DomRaw.Listeners(Button().OnClick(() => { }))]);
        buffer[0] = Hr();
        DomRaw.MarkFrozen(div.Add("x"));

        Assert.Equal("<div title=\"t\"><hr>x</div>", div.ToHtml());
        Assert.Equal(2, DomRaw.Children(div).Length);
        Assert.Equal(["title", "t"], DomRaw.Attributes(div).ToArray());
        Assert.Single(div.Listeners);
        Assert.True(div.IsFrozen);
        Assert.False(buffer[0].IsFrozen);
        Assert.Throws<ArgumentOutOfRangeException>(() => DomRaw.SetChildren(div, null, 1));
        Assert.Throws<ArgumentException>(() => DomRaw.SetAttributesUnsafe(div, ["title"]));
    }

    private sealed class Region : DomRegion;
}
