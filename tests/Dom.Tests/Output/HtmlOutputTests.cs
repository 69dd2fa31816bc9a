using System.Text;
using ActorReactive.Dom.Tree;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class HtmlOutputTests
{
    [Fact]
    public void Text_and_attribute_values_are_escaped() => Assert.Equal(
        """<p id="&quot;" title="&lt;'&amp;&gt;&#13;">&lt;b&gt;"&amp;amp;&nbsp;é�</p>""",
        P("<b>\"&amp;\u00A0é\0").Title("<'&>\r").Id("\"").Key("hidden").OnClick(() => { }).ToHtml());

    [Fact]
    public void Only_html_elements_are_void() => Assert.Equal(
        "<br><svg><link></link><foreignObject><link></foreignObject></svg>",
        Fragment(Br(), Svg.Root(Link(), Svg.ForeignObject(Link()))).ToHtml());

    [Fact]
    public void Raw_text_is_written_as_it_is() => Assert.Equal(
        "<script>a<b && c</script><style>a>b{}</style><svg><style>a&gt;b{}</style></svg>",
        Fragment(Script("a<b && c"), Style("a>b{}"), Svg.Root(Style("a>b{}"))).ToHtml());

    [Fact]
    public void Script_and_style_use_their_own_escapes() => Assert.Equal(
        """<script>"\u003C/SCRIPT><!--\u003Cscript>"</script><style>"\3C /style>"</style>""",
        Fragment(Script("\"</SCRIPT><!--<script>\""), Style("\"</style>\"")).ToHtml());

    [Fact]
    public void Adjacent_texts_cannot_spell_an_end_tag_or_hide_a_line_feed()
    {
        var output = new StringBuilder();
        HtmlWriter.Write(DomElement.Restore("style", null, [], ["</sty", "le>"]), output);
        HtmlWriter.Write(DomElement.Restore("pre", null, [], ["", "\nx"]), output);
        Assert.Equal("<style>\\3C /style></style><pre>\n\nx</pre>", output.ToString());
    }

    [Fact]
    public void A_textarea_shows_its_value_as_text() =>
        Assert.Equal("<textarea>\n\n&lt;/textarea&gt;</textarea>", Textarea("old").Value("\n</textarea>", _ => { }).ToHtml());

    [Theory]
    [InlineData("a", "A")]
    [InlineData("b c", " b\n c ")]
    [InlineData("", "None")]
    [InlineData("absent", null)]
    public void A_select_marks_the_first_option_that_has_its_value(string value, string? expected)
    {
        var select = Select(Option("None").Value("").Selected(), Optgroup(Option("A").Value("a"), Option(" b\n c ")), Option("a"));
        var parsed = DomFragment.FromHtml(select.Value(value, _ => { }).ToHtml());
        Assert.Equal(expected, parsed.Descendants().SingleOrDefault(e => e.AttributeAsBoolean("selected"))?.Text());
        Assert.Empty(parsed.Element("select").Attributes);
    }

    [Fact]
    public void A_select_without_a_value_keeps_its_own_marks() =>
        Assert.Equal("""<select><option selected="">a</option></select>""", Select(Option("a").Selected()).ToHtml());

    [Fact]
    public void What_html_cannot_express_throws_an_error_that_names_the_element() => Assert.All(
        [Br().Add("x"), Script(B()), Textarea(B()), Title(B()), new DomElement("plaintext")],
        element => Assert.Contains($"<{element.TagName}>", Assert.Throws<InvalidOperationException>(element.ToHtml).Message));

    [Fact]
    public void Start_tag_and_inner_html_are_read_and_replaced_separately()
    {
        var body = Tbody("old").Id("old").Title("old").Key("k").OnClick(() => { });
        body.SetStartTag(" <TBODY class='a&amp;b' hidden> ").SetInnerHtml("<td>1");
        Assert.Equal("""<tbody class="a&amp;b" hidden="">""", body.StartTag());
        Assert.Equal("<tr><td>1</td></tr>", body.InnerHtml());
        Assert.Equal("k", body.ElementKey);
        Assert.Single(body.Listeners);
    }

    [Fact]
    public void Inner_html_is_parsed_in_the_elements_own_context()
    {
        Assert.Equal(Svg.G(Svg.Path(), Svg.Circle()), Svg.G().SetInnerHtml("<path/><circle/>"));
        Assert.Equal(Textarea("<b>&"), Textarea().SetInnerHtml("<b>&amp;"));
        Assert.Equal("a<b", Script().SetInnerHtml("a<b").InnerHtml());
        Assert.Throws<ArgumentException>(() => Script().SetInnerHtml("run()", MarkupTrust.Untrusted));
    }

    [Theory]
    [InlineData("")]
    [InlineData("<p>")]
    [InlineData("</div>")]
    [InlineData("<div>x")]
    [InlineData("<div title='")]
    public void Anything_but_the_elements_own_start_tag_is_refused(string html) =>
        Assert.Throws<ArgumentException>(() => Div().SetStartTag(html));
}
