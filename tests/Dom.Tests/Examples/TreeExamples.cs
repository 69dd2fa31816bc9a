using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class TreeExamples
{
    [Fact]
    public void A_list_is_built_from_data()
    {
        string[] fruit = ["Apples", "Pears & plums"];
        var chosen = "Apples";

        var basket = Section(
            H2("Basket"),
            fruit.Length == 0 ? P("Nothing yet.") : null,
            Ul(fruit.Select(name => Li(name).Key(name).Class("chosen", name == chosen))),
            Button("Clear").Type("button").OnClick(() => chosen = ""));

        Assert.Equal(
            """<section><h2>Basket</h2><ul><li class="chosen">Apples</li><li>Pears &amp; plums</li></ul><button type="button">Clear</button></section>""",
            basket.ToHtml());
    }

    [Fact]
    public void An_icon_is_built_from_svg()
    {
        var dot = Svg.Root(Svg.Circle().Cx(8).Cy(8).R(3.5).Fill("currentColor")).ViewBox(0, 0, 16, 16).AriaHidden();

        Assert.Equal(
            """<svg viewBox="0 0 16 16" aria-hidden="true"><circle cx="8" cy="8" r="3.5" fill="currentColor"></circle></svg>""",
            dot.ToHtml());
    }

    [Fact]
    public void A_document_is_read_changed_and_written_back()
    {
        var page = DomFragment.FromHtml("<!DOCTYPE html><h1 id=top>Old</h1><img src=a.png><p class=ad>Buy");
        var changed = page.Rebuild(element => element switch
        {
            { ElementId: "top" } => H1("New"),
            { TagName: "img" } => element.Loading("lazy"),
            _ => element.HasClass("ad") ? null : element,
        });
        var html = changed.Element("html")!.ToHtmlDocument();

        Assert.Equal("""<!DOCTYPE html><html><head></head><body><h1>New</h1><img src="a.png" loading="lazy"></body></html>""", html);
    }

    [Fact]
    public void A_strangers_link_and_markup_cannot_run_script()
    {
        var (website, comment) = ("javascript:run()", "<b onclick=run()>Hi</b><script>run()</script>");

        var post = Article(
            A("Website").UntrustedHref(website),
            DomFragment.FromHtml(comment, MarkupTrust.Untrusted));

        Assert.Equal("<article><a>Website</a><b>Hi</b></article>", post.ToHtml());
    }
}
