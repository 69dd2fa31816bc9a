using System.Runtime.CompilerServices;
using static ActorReactive.Dom.DomElement;
using Nodes = System.ReadOnlySpan<ActorReactive.Dom.DomContent?>;
using Sequence = System.Collections.Generic.IEnumerable<ActorReactive.Dom.DomContent?>;

namespace ActorReactive.Dom;

/// <summary>
/// A builder for every HTML element, meant for <c>using static</c>. Null children are ignored, strings become text and
/// fragments are inlined. Thread-safe; not reactive.
/// </summary>
public static partial class Html
{
    /// <summary>Groups nodes with no element around them.</summary>
    public static DomFragment Fragment(params Nodes children) => new DomFragment().Add(children);

    /// <summary>Puts a sequence of nodes among siblings.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomFragment Fragment(Sequence? children) => new DomFragment().Add(children);

    /// <summary>Puts a sequence of texts among siblings.</summary>
    [OverloadResolutionPriority(-2)]
    public static DomFragment Fragment(IEnumerable<string?>? texts) => Fragment(texts?.Select(text => (DomContent?)text));

    /// <summary>Creates <c>&lt;html&gt;</c>.</summary>
    public static DomElement Root(params Nodes children) => Known("html").Add(children);

    /// <summary>Creates <c>&lt;html&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Root(Sequence? children) => Known("html").Add(children);

    /// <summary>Creates <c>&lt;head&gt;</c>.</summary>
    public static DomElement Head(params Nodes children) => Known("head").Add(children);

    /// <summary>Creates <c>&lt;head&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Head(Sequence? children) => Known("head").Add(children);

    /// <summary>Creates <c>&lt;title&gt;</c>.</summary>
    public static DomElement Title(params Nodes children) => Known("title").Add(children);

    /// <summary>Creates <c>&lt;title&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Title(Sequence? children) => Known("title").Add(children);

    /// <summary>Creates <c>&lt;base&gt;</c>.</summary>
    public static DomElement Base() => Known("base");

    /// <summary>Creates <c>&lt;link&gt;</c>.</summary>
    public static DomElement Link() => Known("link");

    /// <summary>Creates <c>&lt;meta&gt;</c>.</summary>
    public static DomElement Meta() => Known("meta");

    /// <summary>Creates <c>&lt;style&gt;</c>.</summary>
    public static DomElement Style(params Nodes children) => Known("style").Add(children);

    /// <summary>Creates <c>&lt;style&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Style(Sequence? children) => Known("style").Add(children);

    /// <summary>Creates <c>&lt;script&gt;</c>.</summary>
    public static DomElement Script(params Nodes children) => Known("script").Add(children);

    /// <summary>Creates <c>&lt;script&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Script(Sequence? children) => Known("script").Add(children);

    /// <summary>Creates <c>&lt;noscript&gt;</c>.</summary>
    public static DomElement Noscript(params Nodes children) => Known("noscript").Add(children);

    /// <summary>Creates <c>&lt;noscript&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Noscript(Sequence? children) => Known("noscript").Add(children);

    /// <summary>Creates <c>&lt;template&gt;</c>.</summary>
    public static DomElement Template(params Nodes children) => Known("template").Add(children);

    /// <summary>Creates <c>&lt;template&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Template(Sequence? children) => Known("template").Add(children);

    /// <summary>Creates <c>&lt;slot&gt;</c>.</summary>
    public static DomElement Slot(params Nodes children) => Known("slot").Add(children);

    /// <summary>Creates <c>&lt;slot&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Slot(Sequence? children) => Known("slot").Add(children);

    /// <summary>Creates <c>&lt;body&gt;</c>.</summary>
    public static DomElement Body(params Nodes children) => Known("body").Add(children);

    /// <summary>Creates <c>&lt;body&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Body(Sequence? children) => Known("body").Add(children);

    /// <summary>Creates <c>&lt;article&gt;</c>.</summary>
    public static DomElement Article(params Nodes children) => Known("article").Add(children);

    /// <summary>Creates <c>&lt;article&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Article(Sequence? children) => Known("article").Add(children);

    /// <summary>Creates <c>&lt;section&gt;</c>.</summary>
    public static DomElement Section(params Nodes children) => Known("section").Add(children);

    /// <summary>Creates <c>&lt;section&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Section(Sequence? children) => Known("section").Add(children);

    /// <summary>Creates <c>&lt;nav&gt;</c>.</summary>
    public static DomElement Nav(params Nodes children) => Known("nav").Add(children);

    /// <summary>Creates <c>&lt;nav&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Nav(Sequence? children) => Known("nav").Add(children);

    /// <summary>Creates <c>&lt;aside&gt;</c>.</summary>
    public static DomElement Aside(params Nodes children) => Known("aside").Add(children);

    /// <summary>Creates <c>&lt;aside&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Aside(Sequence? children) => Known("aside").Add(children);

    /// <summary>Creates <c>&lt;h1&gt;</c>.</summary>
    public static DomElement H1(params Nodes children) => Known("h1").Add(children);

    /// <summary>Creates <c>&lt;h1&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement H1(Sequence? children) => Known("h1").Add(children);

    /// <summary>Creates <c>&lt;h2&gt;</c>.</summary>
    public static DomElement H2(params Nodes children) => Known("h2").Add(children);

    /// <summary>Creates <c>&lt;h2&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement H2(Sequence? children) => Known("h2").Add(children);

    /// <summary>Creates <c>&lt;h3&gt;</c>.</summary>
    public static DomElement H3(params Nodes children) => Known("h3").Add(children);

    /// <summary>Creates <c>&lt;h3&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement H3(Sequence? children) => Known("h3").Add(children);

    /// <summary>Creates <c>&lt;h4&gt;</c>.</summary>
    public static DomElement H4(params Nodes children) => Known("h4").Add(children);

    /// <summary>Creates <c>&lt;h4&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement H4(Sequence? children) => Known("h4").Add(children);

    /// <summary>Creates <c>&lt;h5&gt;</c>.</summary>
    public static DomElement H5(params Nodes children) => Known("h5").Add(children);

    /// <summary>Creates <c>&lt;h5&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement H5(Sequence? children) => Known("h5").Add(children);

    /// <summary>Creates <c>&lt;h6&gt;</c>.</summary>
    public static DomElement H6(params Nodes children) => Known("h6").Add(children);

    /// <summary>Creates <c>&lt;h6&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement H6(Sequence? children) => Known("h6").Add(children);

    /// <summary>Creates <c>&lt;hgroup&gt;</c>.</summary>
    public static DomElement Hgroup(params Nodes children) => Known("hgroup").Add(children);

    /// <summary>Creates <c>&lt;hgroup&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Hgroup(Sequence? children) => Known("hgroup").Add(children);

    /// <summary>Creates <c>&lt;header&gt;</c>.</summary>
    public static DomElement Header(params Nodes children) => Known("header").Add(children);

    /// <summary>Creates <c>&lt;header&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Header(Sequence? children) => Known("header").Add(children);

    /// <summary>Creates <c>&lt;footer&gt;</c>.</summary>
    public static DomElement Footer(params Nodes children) => Known("footer").Add(children);

    /// <summary>Creates <c>&lt;footer&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Footer(Sequence? children) => Known("footer").Add(children);

    /// <summary>Creates <c>&lt;address&gt;</c>.</summary>
    public static DomElement Address(params Nodes children) => Known("address").Add(children);

    /// <summary>Creates <c>&lt;address&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Address(Sequence? children) => Known("address").Add(children);

    /// <summary>Creates <c>&lt;main&gt;</c>.</summary>
    public static DomElement Main(params Nodes children) => Known("main").Add(children);

    /// <summary>Creates <c>&lt;main&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Main(Sequence? children) => Known("main").Add(children);

    /// <summary>Creates <c>&lt;search&gt;</c>.</summary>
    public static DomElement Search(params Nodes children) => Known("search").Add(children);

    /// <summary>Creates <c>&lt;search&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Search(Sequence? children) => Known("search").Add(children);
}
