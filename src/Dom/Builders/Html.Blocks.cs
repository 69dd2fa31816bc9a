using System.Runtime.CompilerServices;
using static ActorReactive.Dom.DomElement;
using Nodes = System.ReadOnlySpan<ActorReactive.Dom.DomContent?>;
using Sequence = System.Collections.Generic.IEnumerable<ActorReactive.Dom.DomContent?>;

namespace ActorReactive.Dom;

// Grouping, tables and embedded content.
public static partial class Html
{
    /// <summary>Creates <c>&lt;p&gt;</c>.</summary>
    public static DomElement P(params Nodes children) => Known("p").Add(children);

    /// <summary>Creates <c>&lt;p&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement P(Sequence? children) => Known("p").Add(children);

    /// <summary>Creates <c>&lt;hr&gt;</c>.</summary>
    public static DomElement Hr() => Known("hr");

    /// <summary>Creates <c>&lt;pre&gt;</c>.</summary>
    public static DomElement Pre(params Nodes children) => Known("pre").Add(children);

    /// <summary>Creates <c>&lt;pre&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Pre(Sequence? children) => Known("pre").Add(children);

    /// <summary>Creates <c>&lt;blockquote&gt;</c>.</summary>
    public static DomElement Blockquote(params Nodes children) => Known("blockquote").Add(children);

    /// <summary>Creates <c>&lt;blockquote&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Blockquote(Sequence? children) => Known("blockquote").Add(children);

    /// <summary>Creates <c>&lt;ol&gt;</c>.</summary>
    public static DomElement Ol(params Nodes children) => Known("ol").Add(children);

    /// <summary>Creates <c>&lt;ol&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Ol(Sequence? children) => Known("ol").Add(children);

    /// <summary>Creates <c>&lt;ul&gt;</c>.</summary>
    public static DomElement Ul(params Nodes children) => Known("ul").Add(children);

    /// <summary>Creates <c>&lt;ul&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Ul(Sequence? children) => Known("ul").Add(children);

    /// <summary>Creates <c>&lt;menu&gt;</c>.</summary>
    public static DomElement Menu(params Nodes children) => Known("menu").Add(children);

    /// <summary>Creates <c>&lt;menu&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Menu(Sequence? children) => Known("menu").Add(children);

    /// <summary>Creates <c>&lt;li&gt;</c>.</summary>
    public static DomElement Li(params Nodes children) => Known("li").Add(children);

    /// <summary>Creates <c>&lt;li&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Li(Sequence? children) => Known("li").Add(children);

    /// <summary>Creates <c>&lt;dl&gt;</c>.</summary>
    public static DomElement Dl(params Nodes children) => Known("dl").Add(children);

    /// <summary>Creates <c>&lt;dl&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Dl(Sequence? children) => Known("dl").Add(children);

    /// <summary>Creates <c>&lt;dt&gt;</c>.</summary>
    public static DomElement Dt(params Nodes children) => Known("dt").Add(children);

    /// <summary>Creates <c>&lt;dt&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Dt(Sequence? children) => Known("dt").Add(children);

    /// <summary>Creates <c>&lt;dd&gt;</c>.</summary>
    public static DomElement Dd(params Nodes children) => Known("dd").Add(children);

    /// <summary>Creates <c>&lt;dd&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Dd(Sequence? children) => Known("dd").Add(children);

    /// <summary>Creates <c>&lt;figure&gt;</c>.</summary>
    public static DomElement Figure(params Nodes children) => Known("figure").Add(children);

    /// <summary>Creates <c>&lt;figure&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Figure(Sequence? children) => Known("figure").Add(children);

    /// <summary>Creates <c>&lt;figcaption&gt;</c>.</summary>
    public static DomElement Figcaption(params Nodes children) => Known("figcaption").Add(children);

    /// <summary>Creates <c>&lt;figcaption&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Figcaption(Sequence? children) => Known("figcaption").Add(children);

    /// <summary>Creates <c>&lt;div&gt;</c>.</summary>
    public static DomElement Div(params Nodes children) => Known("div").Add(children);

    /// <summary>Creates <c>&lt;div&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Div(Sequence? children) => Known("div").Add(children);

    /// <summary>Creates <c>&lt;table&gt;</c>.</summary>
    public static DomElement Table(params Nodes children) => Known("table").Add(children);

    /// <summary>Creates <c>&lt;table&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Table(Sequence? children) => Known("table").Add(children);

    /// <summary>Creates <c>&lt;caption&gt;</c>.</summary>
    public static DomElement Caption(params Nodes children) => Known("caption").Add(children);

    /// <summary>Creates <c>&lt;caption&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Caption(Sequence? children) => Known("caption").Add(children);

    /// <summary>Creates <c>&lt;colgroup&gt;</c>.</summary>
    public static DomElement Colgroup(params Nodes children) => Known("colgroup").Add(children);

    /// <summary>Creates <c>&lt;colgroup&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Colgroup(Sequence? children) => Known("colgroup").Add(children);

    /// <summary>Creates <c>&lt;col&gt;</c>.</summary>
    public static DomElement Col() => Known("col");

    /// <summary>Creates <c>&lt;tbody&gt;</c>.</summary>
    public static DomElement Tbody(params Nodes children) => Known("tbody").Add(children);

    /// <summary>Creates <c>&lt;tbody&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Tbody(Sequence? children) => Known("tbody").Add(children);

    /// <summary>Creates <c>&lt;thead&gt;</c>.</summary>
    public static DomElement Thead(params Nodes children) => Known("thead").Add(children);

    /// <summary>Creates <c>&lt;thead&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Thead(Sequence? children) => Known("thead").Add(children);

    /// <summary>Creates <c>&lt;tfoot&gt;</c>.</summary>
    public static DomElement Tfoot(params Nodes children) => Known("tfoot").Add(children);

    /// <summary>Creates <c>&lt;tfoot&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Tfoot(Sequence? children) => Known("tfoot").Add(children);

    /// <summary>Creates <c>&lt;tr&gt;</c>.</summary>
    public static DomElement Tr(params Nodes children) => Known("tr").Add(children);

    /// <summary>Creates <c>&lt;tr&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Tr(Sequence? children) => Known("tr").Add(children);

    /// <summary>Creates <c>&lt;td&gt;</c>.</summary>
    public static DomElement Td(params Nodes children) => Known("td").Add(children);

    /// <summary>Creates <c>&lt;td&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Td(Sequence? children) => Known("td").Add(children);

    /// <summary>Creates <c>&lt;th&gt;</c>.</summary>
    public static DomElement Th(params Nodes children) => Known("th").Add(children);

    /// <summary>Creates <c>&lt;th&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Th(Sequence? children) => Known("th").Add(children);

    /// <summary>Creates <c>&lt;picture&gt;</c>.</summary>
    public static DomElement Picture(params Nodes children) => Known("picture").Add(children);

    /// <summary>Creates <c>&lt;picture&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Picture(Sequence? children) => Known("picture").Add(children);

    /// <summary>Creates <c>&lt;source&gt;</c>.</summary>
    public static DomElement Source() => Known("source");

    /// <summary>Creates <c>&lt;img&gt;</c>.</summary>
    public static DomElement Img() => Known("img");

    /// <summary>Creates <c>&lt;iframe&gt;</c>.</summary>
    public static DomElement Iframe(params Nodes children) => Known("iframe").Add(children);

    /// <summary>Creates <c>&lt;iframe&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Iframe(Sequence? children) => Known("iframe").Add(children);

    /// <summary>Creates <c>&lt;embed&gt;</c>.</summary>
    public static DomElement Embed() => Known("embed");

    /// <summary>Creates <c>&lt;object&gt;</c>.</summary>
    public static DomElement ObjectElement(params Nodes children) => Known("object").Add(children);

    /// <summary>Creates <c>&lt;object&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement ObjectElement(Sequence? children) => Known("object").Add(children);

    /// <summary>Creates <c>&lt;video&gt;</c>.</summary>
    public static DomElement Video(params Nodes children) => Known("video").Add(children);

    /// <summary>Creates <c>&lt;video&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Video(Sequence? children) => Known("video").Add(children);

    /// <summary>Creates <c>&lt;audio&gt;</c>.</summary>
    public static DomElement Audio(params Nodes children) => Known("audio").Add(children);

    /// <summary>Creates <c>&lt;audio&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Audio(Sequence? children) => Known("audio").Add(children);

    /// <summary>Creates <c>&lt;track&gt;</c>.</summary>
    public static DomElement Track() => Known("track");

    /// <summary>Creates <c>&lt;map&gt;</c>.</summary>
    public static DomElement Map(params Nodes children) => Known("map").Add(children);

    /// <summary>Creates <c>&lt;map&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Map(Sequence? children) => Known("map").Add(children);

    /// <summary>Creates <c>&lt;area&gt;</c>.</summary>
    public static DomElement Area() => Known("area");

    /// <summary>Creates <c>&lt;canvas&gt;</c>.</summary>
    public static DomElement Canvas(params Nodes children) => Known("canvas").Add(children);

    /// <summary>Creates <c>&lt;canvas&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Canvas(Sequence? children) => Known("canvas").Add(children);
}
