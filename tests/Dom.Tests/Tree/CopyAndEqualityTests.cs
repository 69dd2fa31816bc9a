using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class CopyAndEqualityTests
{
    private static readonly Action Handler = () => { };

    private static readonly Action<DomElement>[] Changes =
    [
        e => e.Add("x"), e => e.Add(new List<DomElement> { Br() }), e => e.Children.Clear(), e => e.Id("x"),
        e => e.Key(1), e => e.Class("x"), e => e.Set("title", "x"), e => e.SetUnsafe("onclick", "x"),
        e => e.Unset("title"), e => e.OnClick(Handler), e => e.Value("x", _ => { }), e => e.Checked(true, _ => { }),
        e => e.Assign(Br()), e => e.Style("color", "red"), e => e.SetInnerHtml("x"), e => e.SetStartTag("<p>"),
    ];

    [Fact]
    public void Freezing_refuses_every_change_at_every_level()
    {
        var frozen = Sample().Freeze();
        Assert.All(Changes, change => Assert.Throws<InvalidOperationException>(() => change(frozen.Element("p"))));
        Assert.Throws<InvalidOperationException>(() => Fragment().Freeze().Add("x"));
        Assert.Equal(Sample(), frozen);
        Assert.Equal(Sample().GetHashCode(), frozen.GetHashCode());
    }

    [Fact]
    public void Every_change_to_a_copy_breaks_equality_and_spares_the_original()
    {
        var original = Sample().Freeze();
        Func<DomElement>[] copiers =
            [original.Clone, () => new DomElement(original), () => Br().Id("old").Assign(original), () => original.Rebuild(e => e)];
        foreach (var (copier, change) in copiers.SelectMany(_ => Changes, ValueTuple.Create))
        {
            var copy = copier();
            Assert.Equal(original, copy);
            change(copy.Element("p"));
            Assert.NotEqual(original, copy);
            Assert.Equal(Sample(), original);
        }
    }

    [Fact]
    public void Order_kind_and_handler_identity_count_in_equality()
    {
        Assert.NotEqual(Div().Title("t").Lang("en"), Div().Lang("en").Title("t"));
        Assert.NotEqual(Div().OnClick(Handler).OnInput(Handler), Div().OnInput(Handler).OnClick(Handler));
        Assert.NotEqual(Div().OnClick(Handler), Div().OnClick(() => { }));
        Assert.NotEqual<DomContent>(Div("a"), Fragment("a"));
        Assert.NotEqual<DomContent>(Fragment("a"), Div("a"));
        Assert.Equal(Fragment("a", Br()), Fragment("a", Br()).Clone());
    }

    [Fact]
    public void A_poster_looks_the_same_and_has_no_listeners()
    {
        var original = Sample();
        var poster = original.ToPoster();
        Assert.Equal(original.ToHtml(), poster.ToHtml());
        Assert.Empty(poster.DescendantsAndSelf().SelectMany(e => e.Listeners));
        Assert.Single(original.Element("p").Listeners);
    }

    [Fact]
    public void An_element_can_be_assigned_from_itself_or_its_parent()
    {
        var tree = Div(P("a"));
        tree.Assign(tree).Element("p").Assign(tree);
        Assert.Equal(Div(Div(P("a"))), tree);
    }

    [Fact]
    public void Rebuilding_replaces_unwraps_and_removes()
    {
        var rebuilt = Fragment(P("a", B("b", Br()), "c", I("d"))).Freeze().Rebuild(e => e.TagName switch
        {
            "b" => Fragment(e.Children),
            "br" => null,
            "i" => Em(e.Children),
            _ => e.Class("kept"),
        });
        Assert.Equal(Fragment(P("abc", Em("d")).Class("kept")), rebuilt);
    }

    private static DomElement Sample() =>
        Div(P("text", B()).Id("p").Key("k").Title("t").OnClick(Handler)).OnClick(Handler);
}
