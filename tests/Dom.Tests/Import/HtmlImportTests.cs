using System.Text;
using ActorReactive.Dom.Syntax;
using ActorReactive.Dom.Tree;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class HtmlImportTests
{
    private static readonly DomFragment Clean = Fragment(Root(
        Head(Meta().Charset("utf-8"), Title("Café")),
        Body(Pre("€ 5\n“a”").Id("price"), Svg.Root().ViewBox("0 0 1 1"))));

    [Theory]
    [InlineData("utf-8", false, "utf-8")]
    [InlineData("utf-8", true, "utf-8")]
    [InlineData("utf-8", false, "windows-1252")]
    [InlineData("utf-16", true, "utf-16")]
    [InlineData("utf-16", false, "utf-8")]
    [InlineData("utf-16BE", true, "utf-8")]
    [InlineData("utf-16BE", false, "utf-8")]
    [InlineData("utf-32", true, "utf-8")]
    [InlineData("windows-1252", false, "windows-1252")]
    [InlineData("windows-1252", false, "ISO-8859-1")]
    [InlineData("windows-1252", false, "cp1252")]
    [InlineData("windows-1252", false, "utf-8")]
    [InlineData("windows-1252", false, "nonsense")]
    [InlineData("gb18030", false, "gb18030")]
    public void A_file_gives_the_same_tree_however_it_was_saved(string savedAs, bool withMark, string declared)
    {
        var html = $"<!DOCTYPE HTML>\r\n<HTML><HEAD><META CHARSET={declared}><TITLE>Café</TITLE></HEAD>"
            + "<BODY><PRE ID=price>\r\n€ 5\r\n“a”</PRE><SVG VIEWBOX='0 0 1 1'></SVG></BODY></HTML>";
        Assert.Equal(Clean, DomFragment.FromHtml(Files.Saved(html, savedAs, withMark)));
    }

    [Theory]
    [InlineData("shift_jis", "日本語")]
    [InlineData("iso-2022-jp", "日本語")]
    [InlineData("euc-kr", "한국어")]
    [InlineData("windows-1251", "Привет")]
    [InlineData("koi8-r", "Привет")]
    [InlineData("iso-8859-2", "Łódź")]
    public void A_code_page_is_taken_from_the_declaration_or_the_caller(string codePage, string text)
    {
        var html = $"<!-- <meta charset=big5> --><meta http-equiv=Content-Type content='text/html; charset={codePage}'><p>{text}";
        Assert.Equal(
            Fragment(Meta().HttpEquiv("Content-Type").Content("text/html; charset=utf-8"), P(text)),
            DomFragment.FromHtml(Files.Saved(html, codePage)));
        Assert.Equal(Fragment(text), DomFragment.FromHtml(Files.Saved(text, codePage), encoding: Files.EncodingOf(codePage)));
    }

    [Fact]
    public void One_damaged_byte_does_not_spoil_a_utf8_file() =>
        Assert.Equal("éé\uFFFD", DomFragment.FromHtml(new MemoryStream([.. Encoding.UTF8.GetBytes("éé"), 0xFF])).Text());

    [Theory]
    [InlineData("", "")]
    [InlineData("\uFEFF a<!-- gone -->b ", " ab ")]
    [InlineData("<tr><td>1", "<tr><td>1</td></tr>")]
    [InlineData("<p>a<p>b<b><i>c</b>d", "<p>a</p><p>b<b><i>c</i></b><i>d</i></p>")]
    [InlineData("<header>a</header>", "<header>a</header>")]
    [InlineData("<!-- c -->\n<body class=a>b", "<html><head></head><body class=\"a\">b</body></html>")]
    [InlineData("<template><td>1</template>", "<template><td>1</td></template>")]
    [InlineData("<p @click=x a\"b title=t>to <a@b.test>me", "<p title=\"t\">to me</p>")]
    [InlineData("<svg xmlns:xlink=x><use xlink:href=#a />", "<svg xmlns:xlink=\"x\"><use xlink:href=\"#a\"></use></svg>")]
    [InlineData("<plaintext><b>", "<pre>&lt;b&gt;</pre>")]
    [InlineData("<script>a<b</script>", "<script>a<b</script>")]
    public void Markup_is_read_as_a_browser_reads_it(string html, string expected) =>
        Assert.Equal(expected, DomFragment.FromHtml(html).ToHtml());

    [Theory]
    [InlineData("<p id=a class=b style=c onclick=d title=e>x<script>run()</script><style>*{}</style>", "<p title=\"e\">x</p>")]
    [InlineData("<a href='java&#9;script:run()'>a</a><a href=/b>b</a>", "<a>a</a><a href=\"/b\">b</a>")]
    [InlineData("<form action=/x><button>a</button></form><iframe src=/x></iframe><base href=/x><svg><a>b</a></svg>", "a")]
    [InlineData("<html><head><title>t</title><meta http-equiv=refresh content=0><body><img src=a.png onerror=x>", "<img src=\"a.png\">")]
    public void Untrusted_markup_keeps_only_prose(string html, string expected) =>
        Assert.Equal(expected, DomFragment.FromHtml(html, MarkupTrust.Untrusted).ToHtml());

    [Theory]
    [InlineData("", "<div>")]
    [InlineData("<!DOCTYPE html>", "<div>")]
    [InlineData("", "<b>")]
    [InlineData("", "<template>")]
    [InlineData("<!DOCTYPE html>", "<template>")]
    [InlineData("", "<table><td>")]
    [InlineData("<svg>", "<g>")]
    public void Very_deep_markup_is_refused(string start, string level) => Assert.Contains(
        "2048", Assert.Throws<FormatException>(() => DomFragment.FromHtml(start + string.Concat(Enumerable.Repeat(level, 100_000)))).Message);

    [Fact]
    public void The_deepest_markup_that_is_read_can_be_copied_and_written()
    {
        var tree = DomFragment.FromHtml(string.Concat(Enumerable.Repeat("<span>", TreeDepth.Max - 1)));
        Assert.Equal(tree, DomFragment.FromHtml(tree.Clone().ToHtml()));
    }

    [Fact]
    public void Markup_that_multiplies_its_elements_is_refused()
    {
        var html = $"<p>{string.Concat(Enumerable.Range(0, 300).Select(i => $"<b title={i}>"))}{string.Concat(Enumerable.Repeat("<p>x", 3000))}";
        Assert.Contains("more elements", Assert.Throws<FormatException>(() => DomFragment.FromHtml(html)).Message);
    }

    [Fact]
    public void Dense_markup_is_not_taken_for_markup_that_multiplies() =>
        Assert.Equal(50_000, DomFragment.FromHtml(string.Concat(Enumerable.Repeat("<p>x", 50_000))).Children.Count);

    [Fact]
    public void Too_many_bytes_or_attributes_are_refused()
    {
        var attributes = string.Join(' ', Enumerable.Range(0, 1025).Select(i => $"a{i}"));
        Assert.Contains("1024", Assert.Throws<FormatException>(() => DomFragment.FromHtml($"<p {attributes}>")).Message);
        Assert.Contains("64 MB", Assert.Throws<FormatException>(() => DomFragment.FromHtml(new MemoryStream(new byte[MarkupDecoder.MaxBytes + 1]))).Message);
    }
}
