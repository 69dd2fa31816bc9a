using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public sealed class LayoutTests
{
    private static readonly Layout Site = new(Div(Nav("menu"), Main(P("old")).Class("page"), Aside(B("sale").Id("sale")).Id("side").Class("narrow").Lang("en")).Freeze());

    [Fact]
    public void A_part_is_filled_appended_to_prepended_to_replaced_or_removed_and_the_layout_stays_as_it_was()
    {
        var before = Site.Root.ToHtml();
        Assert.Equal("<main class=\"page\">&lt;new&gt;</main>", Part(Site.Fill("main", "<new>"), 1));
        Assert.Equal("<main class=\"page\">a<p>old</p>z</main>", Part(Site.Append("MAIN", "z").Prepend("main", "a"), 1));
        Assert.Equal("menu12sale", Site.Replace("main", I("1"), I("2")).Root.Text());
        Assert.Equal("menuold", Site.Replace("#sale").Root.Text());
        Assert.Equal("<p>all</p>", Site.Replace("div", P("all")).Root.ToHtml());
        Assert.Equal(before, Site.Root.ToHtml());
    }

    [Fact]
    public void Content_is_inserted_beside_a_part_and_can_be_named_in_turn_but_not_beside_the_root()
    {
        Assert.Equal("menu12old3sale", Site.InsertBefore("main", I("1").Id("one")).InsertAfter("#one", "2").InsertAfter("main", "3").Root.Text());
        Assert.Throws<ArgumentException>(() => Site.InsertAfter("div", "x"));
    }

    [Fact]
    public void A_merge_overrides_attributes_adds_classes_merges_children_by_id_and_appends_the_rest() =>
        Assert.Equal(
            Aside(B("sale!").Id("sale").Class("red"), I("more").Id("more")).Id("side").Class("narrow dark").Lang("fr").ToHtml(),
            Part(Site.Merge(Div(Span("!").Id("sale").Class("red"), I("more").Id("more")).Id("side").Class("dark").Lang("fr")), 2));

    [Fact]
    public void Merging_a_whole_document_gives_one_head_title_body_and_main()
    {
        var site = new Layout(Root(Head(Title("Shop"), Meta().Name("a")), Body(Nav(), Main("one"))));
        Assert.Equal(
            Root(Head(Title("Users"), Meta().Name("a"), Meta().Name("b")), Body(Nav(), Main("onetwo"), Footer())).ToHtml(),
            site.Merge(Root(Head(Title("Users"), Meta().Name("b")), Body(Main("two"), Footer()))).Root.ToHtml());
    }

    [Fact]
    public void A_changed_part_keeps_its_key_and_listeners_and_a_merge_adds_its_own()
    {
        var changed = new Layout(Button().Key(7).OnClick(() => { })).Fill("button", "x").Merge(Button().OnInput(() => { })).Root;
        Assert.Equal("7", changed.ElementKey);
        Assert.Equal(["click", "input"], changed.ListenerSpan.ToArray().Select(listener => listener.EventName));
    }

    [Fact]
    public void Untouched_elements_are_shared_and_a_later_change_can_name_what_an_earlier_one_added()
    {
        DomElement page = Site.Fill("main", Div().Id("inner")).Fill("#inner", "deep");
        Assert.Equal("menudeepsale", page.Text());
        Assert.Same(Site.Root.Children[0], page.Children[0]);
        Assert.Same(Site.Root.Children[2], page.Children[2]);
    }

    [Fact]
    public void A_missing_part_is_named_with_those_that_there_are()
    {
        Assert.Contains("no part \"#sid\" outside its regions. It has: div, nav, main, p, #side, #sale.", Assert.Throws<ArgumentException>(() => Site.Fill("#sid")).Message);
        Assert.Contains("only one element can replace it", Assert.Throws<ArgumentException>(() => Site.Replace("div", "text")).Message);
    }

    private static string Part(Layout layout, int index) => ((DomElement)layout.Root.Children[index]).ToHtml();
}
