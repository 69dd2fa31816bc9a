using System.Xml;
using System.Xml.Linq;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class XmlImportTests
{
    [Fact]
    public void Text_cdata_and_white_space_are_kept_and_comments_are_not()
    {
        const string Xml = "<p id='a' onclick='run()'>x &amp; <![CDATA[<y>]]><!-- c --><?pi?>z<br/> <b>w</b></p>";
        var expected = P("x & <y>z", Br(), " ", B("w")).Id("a");
        Assert.Equal(expected, DomElement.FromXml(Xml));
        Assert.Equal(expected, DomElement.FromXml(XElement.Parse(Xml, LoadOptions.PreserveWhitespace)));
        Assert.Equal("run()", DomElement.FromXml(Xml, MarkupTrust.Unsafe).Attribute("onclick"));
    }

    [Fact]
    public void Prefixes_give_way_to_the_names_that_html_uses()
    {
        var svg = DomElement.FromXml("""
            <s:svg xmlns:s="http://www.w3.org/2000/svg" xmlns:l="http://www.w3.org/1999/xlink"><s:clipPath l:href="#a"/><s:a l:href="javascript:run()"/></s:svg>
            """);
        Assert.Equal("""<clipPath xlink:href="#a"></clipPath><a></a>""", svg.InnerHtml());
    }

    [Theory]
    [InlineData("utf-8", true, "utf-8")]
    [InlineData("utf-8", false, "utf-16")]
    [InlineData("utf-16", true, "utf-8")]
    [InlineData("utf-16BE", false, "utf-16")]
    [InlineData("windows-1252", false, "windows-1252")]
    public void A_file_gives_the_same_tree_however_it_was_saved(string savedAs, bool withMark, string declared) => Assert.Equal(
        P("é\n€").Title("t"),
        DomElement.FromXml(Files.Saved($"<?xml version='1.0' encoding='{declared}'?>\r\n<P TITLE='t'>é\r\n€</P>\r\n", savedAs, withMark)));

    [Fact]
    public void An_undeclared_code_page_is_an_error_unless_the_caller_names_it()
    {
        Assert.Equal(2, Assert.Throws<XmlException>(() => DomElement.FromXml(Files.Saved("<p>\nété</p>", "windows-1252"))).LineNumber);
        Assert.Equal(P("été"), DomElement.FromXml(Files.Saved("<p>été</p>", "windows-1252"), encoding: Files.EncodingOf("windows-1252")));
    }

    [Theory]
    [InlineData("<a>\n  <b></a>", 2, 8)]
    [InlineData("<a/>\n<b/>", 2, 2)]
    [InlineData("<a>\n<_b/></a>", 2, 2)]
    [InlineData("<div>", 1, 6)]
    [InlineData("", 1, 1)]
    public void Malformed_xml_names_its_line_and_column(string xml, int line, int column)
    {
        var error = Assert.Throws<XmlException>(() => DomElement.FromXml(xml));
        Assert.Equal((line, column), (error.LineNumber, error.LinePosition));
        Assert.Contains($"Line {line}, position {column}", error.Message);
    }

    [Fact]
    public void External_entities_and_dtds_are_never_loaded()
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "<!ATTLIST p title CDATA 'loaded'>");
            var uri = new Uri(path);
            Assert.Equal(P(), DomElement.FromXml($"<!DOCTYPE p SYSTEM '{uri}'><p/>"));
            var error = Assert.Throws<XmlException>(() => DomElement.FromXml($"<!DOCTYPE p [<!ENTITY e SYSTEM '{uri}'>]><p>&e;</p>"));
            Assert.Contains("undeclared entity 'e'", error.Message);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void Untrusted_xml_keeps_only_prose_inside_a_div_if_its_root_goes() => Assert.Equal(
        Div("a", B("b")), DomElement.FromXml("<form>a<script>run()</script><b id='x'>b</b></form>", MarkupTrust.Untrusted));

    [Fact]
    public void Very_deep_xml_is_refused() => Assert.Contains(
        "2048", Assert.Throws<XmlException>(() => DomElement.FromXml(string.Concat(Enumerable.Repeat("<a>", 100_000)))).Message);
}
