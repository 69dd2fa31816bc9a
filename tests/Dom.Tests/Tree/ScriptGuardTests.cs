using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class ScriptGuardTests
{
    [Theory]
    [InlineData("a", "href", "javascript:run()")]
    [InlineData("a", "HREF", " \u0001JaVa\tScr\nipt:run()")]
    [InlineData("a", "xlink:href", "javascript:run()")]
    [InlineData("a", "href", "vbscript:run()")]
    [InlineData("a", "href", "data:text/html,x")]
    [InlineData("a", "href", "data:text/plain+xml,x")]
    [InlineData("use", "href", "data:image/svg+xml,x")]
    [InlineData("form", "action", "javascript:run()")]
    [InlineData("button", "formaction", "javascript:run()")]
    [InlineData("iframe", "src", "data:text/html;base64,eA==")]
    [InlineData("iframe", "srcdoc", "x")]
    [InlineData("object", "data", "javascript:run()")]
    [InlineData("script", "src", "data:text/plain,run()")]
    [InlineData("set", "to", "javascript:run()")]
    [InlineData("animate", "values", "#a; javascript:run()")]
    [InlineData("img", "OnError", "run()")]
    public void What_could_run_script_needs_an_unsafe_call(string tag, string name, string value)
    {
        var element = new DomElement(tag);
        Assert.Contains("SetUnsafe", Assert.Throws<ArgumentException>(() => element.Set(name, value)).Message);
        Assert.Empty(element.Attributes);
        Assert.Equal(value, element.SetUnsafe(name, value).Attribute(name));
        Assert.Throws<ArgumentException>(() => new DomElement(tag).Set(element.Attributes));

        var html = element.StartTag();
        Assert.Empty(DomFragment.FromHtml(html).Element(tag).Attributes);
        Assert.Empty(new DomElement(tag).SetStartTag(html).Attributes);
        Assert.Equal(value, DomFragment.FromHtml(html, MarkupTrust.Unsafe).Element(tag).Attribute(name));
    }

    [Theory]
    [InlineData("a", "href", "/search?q=javascript:x")]
    [InlineData("a", "href", "myapp://open")]
    [InlineData("a", "href", "data:text/csv;charset=utf-8,a")]
    [InlineData("img", "src", "data:image/svg+xml,x")]
    [InlineData("input", "value", "javascript: the good parts")]
    [InlineData("details", "open", "")]
    public void Harmless_values_pass(string tag, string name, string value) =>
        Assert.Equal(value, new DomElement(tag).Set(name, value).Attribute(name));

    [Fact]
    public void Every_named_address_setter_is_guarded() => Assert.All<Func<string, DomElement>>(
        [A().Href, Iframe().Src, Form().Action, Button().FormAction, ObjectElement().ObjectData, Video().Poster, Q().Cite],
        set => Assert.Throws<ArgumentException>(() => set("javascript:run()")));

    [Theory]
    [InlineData("HTTPS://example.test/", true)]
    [InlineData("mailto:a@example.test", true)]
    [InlineData("/a:b", true)]
    [InlineData("page", true)]
    [InlineData("\tjava\nscript:run()", false)]
    [InlineData("data:text/plain,x", false)]
    [InlineData("myapp://open", false)]
    [InlineData(null, false)]
    public void A_users_link_is_kept_only_if_it_is_ordinary(string? url, bool kept) =>
        Assert.Equal(kept ? url : null, A().Href("/old").UntrustedHref(url).Attribute("href"));
}
