using System.Runtime.CompilerServices;
using static ActorReactive.Dom.DomElement;
using Nodes = System.ReadOnlySpan<ActorReactive.Dom.DomContent?>;
using Sequence = System.Collections.Generic.IEnumerable<ActorReactive.Dom.DomContent?>;

namespace ActorReactive.Dom;

// Text-level elements and edits.
public static partial class Html
{
    /// <summary>Creates <c>&lt;a&gt;</c>.</summary>
    public static DomElement A(params Nodes children) => Known("a").Add(children);

    /// <summary>Creates <c>&lt;a&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement A(Sequence? children) => Known("a").Add(children);

    /// <summary>Creates <c>&lt;em&gt;</c>.</summary>
    public static DomElement Em(params Nodes children) => Known("em").Add(children);

    /// <summary>Creates <c>&lt;em&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Em(Sequence? children) => Known("em").Add(children);

    /// <summary>Creates <c>&lt;strong&gt;</c>.</summary>
    public static DomElement Strong(params Nodes children) => Known("strong").Add(children);

    /// <summary>Creates <c>&lt;strong&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Strong(Sequence? children) => Known("strong").Add(children);

    /// <summary>Creates <c>&lt;small&gt;</c>.</summary>
    public static DomElement Small(params Nodes children) => Known("small").Add(children);

    /// <summary>Creates <c>&lt;small&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Small(Sequence? children) => Known("small").Add(children);

    /// <summary>Creates <c>&lt;s&gt;</c>.</summary>
    public static DomElement S(params Nodes children) => Known("s").Add(children);

    /// <summary>Creates <c>&lt;s&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement S(Sequence? children) => Known("s").Add(children);

    /// <summary>Creates <c>&lt;cite&gt;</c>.</summary>
    public static DomElement Cite(params Nodes children) => Known("cite").Add(children);

    /// <summary>Creates <c>&lt;cite&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Cite(Sequence? children) => Known("cite").Add(children);

    /// <summary>Creates <c>&lt;q&gt;</c>.</summary>
    public static DomElement Q(params Nodes children) => Known("q").Add(children);

    /// <summary>Creates <c>&lt;q&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Q(Sequence? children) => Known("q").Add(children);

    /// <summary>Creates <c>&lt;dfn&gt;</c>.</summary>
    public static DomElement Dfn(params Nodes children) => Known("dfn").Add(children);

    /// <summary>Creates <c>&lt;dfn&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Dfn(Sequence? children) => Known("dfn").Add(children);

    /// <summary>Creates <c>&lt;abbr&gt;</c>.</summary>
    public static DomElement Abbr(params Nodes children) => Known("abbr").Add(children);

    /// <summary>Creates <c>&lt;abbr&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Abbr(Sequence? children) => Known("abbr").Add(children);

    /// <summary>Creates <c>&lt;ruby&gt;</c>.</summary>
    public static DomElement Ruby(params Nodes children) => Known("ruby").Add(children);

    /// <summary>Creates <c>&lt;ruby&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Ruby(Sequence? children) => Known("ruby").Add(children);

    /// <summary>Creates <c>&lt;rt&gt;</c>.</summary>
    public static DomElement Rt(params Nodes children) => Known("rt").Add(children);

    /// <summary>Creates <c>&lt;rt&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Rt(Sequence? children) => Known("rt").Add(children);

    /// <summary>Creates <c>&lt;rp&gt;</c>.</summary>
    public static DomElement Rp(params Nodes children) => Known("rp").Add(children);

    /// <summary>Creates <c>&lt;rp&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Rp(Sequence? children) => Known("rp").Add(children);

    /// <summary>Creates <c>&lt;data&gt;</c>.</summary>
    public static DomElement Data(params Nodes children) => Known("data").Add(children);

    /// <summary>Creates <c>&lt;data&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Data(Sequence? children) => Known("data").Add(children);

    /// <summary>Creates <c>&lt;time&gt;</c>.</summary>
    public static DomElement Time(params Nodes children) => Known("time").Add(children);

    /// <summary>Creates <c>&lt;time&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Time(Sequence? children) => Known("time").Add(children);

    /// <summary>Creates <c>&lt;code&gt;</c>.</summary>
    public static DomElement Code(params Nodes children) => Known("code").Add(children);

    /// <summary>Creates <c>&lt;code&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Code(Sequence? children) => Known("code").Add(children);

    /// <summary>Creates <c>&lt;var&gt;</c>.</summary>
    public static DomElement Var(params Nodes children) => Known("var").Add(children);

    /// <summary>Creates <c>&lt;var&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Var(Sequence? children) => Known("var").Add(children);

    /// <summary>Creates <c>&lt;samp&gt;</c>.</summary>
    public static DomElement Samp(params Nodes children) => Known("samp").Add(children);

    /// <summary>Creates <c>&lt;samp&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Samp(Sequence? children) => Known("samp").Add(children);

    /// <summary>Creates <c>&lt;kbd&gt;</c>.</summary>
    public static DomElement Kbd(params Nodes children) => Known("kbd").Add(children);

    /// <summary>Creates <c>&lt;kbd&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Kbd(Sequence? children) => Known("kbd").Add(children);

    /// <summary>Creates <c>&lt;sub&gt;</c>.</summary>
    public static DomElement Sub(params Nodes children) => Known("sub").Add(children);

    /// <summary>Creates <c>&lt;sub&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Sub(Sequence? children) => Known("sub").Add(children);

    /// <summary>Creates <c>&lt;sup&gt;</c>.</summary>
    public static DomElement Sup(params Nodes children) => Known("sup").Add(children);

    /// <summary>Creates <c>&lt;sup&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Sup(Sequence? children) => Known("sup").Add(children);

    /// <summary>Creates <c>&lt;i&gt;</c>.</summary>
    public static DomElement I(params Nodes children) => Known("i").Add(children);

    /// <summary>Creates <c>&lt;i&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement I(Sequence? children) => Known("i").Add(children);

    /// <summary>Creates <c>&lt;b&gt;</c>.</summary>
    public static DomElement B(params Nodes children) => Known("b").Add(children);

    /// <summary>Creates <c>&lt;b&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement B(Sequence? children) => Known("b").Add(children);

    /// <summary>Creates <c>&lt;u&gt;</c>.</summary>
    public static DomElement U(params Nodes children) => Known("u").Add(children);

    /// <summary>Creates <c>&lt;u&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement U(Sequence? children) => Known("u").Add(children);

    /// <summary>Creates <c>&lt;mark&gt;</c>.</summary>
    public static DomElement Mark(params Nodes children) => Known("mark").Add(children);

    /// <summary>Creates <c>&lt;mark&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Mark(Sequence? children) => Known("mark").Add(children);

    /// <summary>Creates <c>&lt;bdi&gt;</c>.</summary>
    public static DomElement Bdi(params Nodes children) => Known("bdi").Add(children);

    /// <summary>Creates <c>&lt;bdi&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Bdi(Sequence? children) => Known("bdi").Add(children);

    /// <summary>Creates <c>&lt;bdo&gt;</c>.</summary>
    public static DomElement Bdo(params Nodes children) => Known("bdo").Add(children);

    /// <summary>Creates <c>&lt;bdo&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Bdo(Sequence? children) => Known("bdo").Add(children);

    /// <summary>Creates <c>&lt;span&gt;</c>.</summary>
    public static DomElement Span(params Nodes children) => Known("span").Add(children);

    /// <summary>Creates <c>&lt;span&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Span(Sequence? children) => Known("span").Add(children);

    /// <summary>Creates <c>&lt;br&gt;</c>.</summary>
    public static DomElement Br() => Known("br");

    /// <summary>Creates <c>&lt;wbr&gt;</c>.</summary>
    public static DomElement Wbr() => Known("wbr");

    /// <summary>Creates <c>&lt;ins&gt;</c>.</summary>
    public static DomElement Ins(params Nodes children) => Known("ins").Add(children);

    /// <summary>Creates <c>&lt;ins&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Ins(Sequence? children) => Known("ins").Add(children);

    /// <summary>Creates <c>&lt;del&gt;</c>.</summary>
    public static DomElement Del(params Nodes children) => Known("del").Add(children);

    /// <summary>Creates <c>&lt;del&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Del(Sequence? children) => Known("del").Add(children);
}
