using System.Runtime.CompilerServices;
using static ActorReactive.Dom.DomElement;
using Nodes = System.ReadOnlySpan<ActorReactive.Dom.DomContent?>;
using Sequence = System.Collections.Generic.IEnumerable<ActorReactive.Dom.DomContent?>;

namespace ActorReactive.Dom;

/// <summary>
/// Builders for the common SVG elements, which belong inside <see cref="Root(Nodes)"/>. Write <c>Svg.Path()</c>:
/// imported with <c>using static</c>, these names clash with everyday types. Thread-safe; not reactive.
/// </summary>
public static class Svg
{
    /// <summary>Creates <c>&lt;svg&gt;</c>.</summary>
    public static DomElement Root(params Nodes children) => Known("svg").Add(children);

    /// <summary>Creates <c>&lt;svg&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Root(Sequence? children) => Known("svg").Add(children);

    /// <summary>Creates <c>&lt;g&gt;</c>.</summary>
    public static DomElement G(params Nodes children) => Known("g").Add(children);

    /// <summary>Creates <c>&lt;g&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement G(Sequence? children) => Known("g").Add(children);

    /// <summary>Creates <c>&lt;defs&gt;</c>.</summary>
    public static DomElement Defs(params Nodes children) => Known("defs").Add(children);

    /// <summary>Creates <c>&lt;defs&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Defs(Sequence? children) => Known("defs").Add(children);

    /// <summary>Creates <c>&lt;symbol&gt;</c>.</summary>
    public static DomElement Symbol(params Nodes children) => Known("symbol").Add(children);

    /// <summary>Creates <c>&lt;symbol&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Symbol(Sequence? children) => Known("symbol").Add(children);

    /// <summary>Creates <c>&lt;use&gt;</c>.</summary>
    public static DomElement Use(params Nodes children) => Known("use").Add(children);

    /// <summary>Creates <c>&lt;a&gt;</c>.</summary>
    public static DomElement A(params Nodes children) => Known("a").Add(children);

    /// <summary>Creates <c>&lt;a&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement A(Sequence? children) => Known("a").Add(children);

    /// <summary>Creates <c>&lt;title&gt;</c>.</summary>
    public static DomElement Title(params Nodes children) => Known("title").Add(children);

    /// <summary>Creates <c>&lt;desc&gt;</c>.</summary>
    public static DomElement Desc(params Nodes children) => Known("desc").Add(children);

    /// <summary>Creates <c>&lt;path&gt;</c>.</summary>
    public static DomElement Path(params Nodes children) => Known("path").Add(children);

    /// <summary>Creates <c>&lt;rect&gt;</c>.</summary>
    public static DomElement Rect(params Nodes children) => Known("rect").Add(children);

    /// <summary>Creates <c>&lt;circle&gt;</c>.</summary>
    public static DomElement Circle(params Nodes children) => Known("circle").Add(children);

    /// <summary>Creates <c>&lt;ellipse&gt;</c>.</summary>
    public static DomElement Ellipse(params Nodes children) => Known("ellipse").Add(children);

    /// <summary>Creates <c>&lt;line&gt;</c>.</summary>
    public static DomElement Line(params Nodes children) => Known("line").Add(children);

    /// <summary>Creates <c>&lt;polyline&gt;</c>.</summary>
    public static DomElement Polyline(params Nodes children) => Known("polyline").Add(children);

    /// <summary>Creates <c>&lt;polygon&gt;</c>.</summary>
    public static DomElement Polygon(params Nodes children) => Known("polygon").Add(children);

    /// <summary>Creates <c>&lt;text&gt;</c>.</summary>
    public static DomElement Text(params Nodes children) => Known("text").Add(children);

    /// <summary>Creates <c>&lt;text&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Text(Sequence? children) => Known("text").Add(children);

    /// <summary>Creates <c>&lt;tspan&gt;</c>.</summary>
    public static DomElement Tspan(params Nodes children) => Known("tspan").Add(children);

    /// <summary>Creates <c>&lt;textPath&gt;</c>.</summary>
    public static DomElement TextPath(params Nodes children) => Known("textPath").Add(children);

    /// <summary>Creates <c>&lt;image&gt;</c>.</summary>
    public static DomElement Image(params Nodes children) => Known("image").Add(children);

    /// <summary>Creates <c>&lt;foreignObject&gt;</c>.</summary>
    public static DomElement ForeignObject(params Nodes children) => Known("foreignObject").Add(children);

    /// <summary>Creates <c>&lt;foreignObject&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement ForeignObject(Sequence? children) => Known("foreignObject").Add(children);

    /// <summary>Creates <c>&lt;clipPath&gt;</c>.</summary>
    public static DomElement ClipPath(params Nodes children) => Known("clipPath").Add(children);

    /// <summary>Creates <c>&lt;clipPath&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement ClipPath(Sequence? children) => Known("clipPath").Add(children);

    /// <summary>Creates <c>&lt;mask&gt;</c>.</summary>
    public static DomElement Mask(params Nodes children) => Known("mask").Add(children);

    /// <summary>Creates <c>&lt;mask&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Mask(Sequence? children) => Known("mask").Add(children);

    /// <summary>Creates <c>&lt;pattern&gt;</c>.</summary>
    public static DomElement Pattern(params Nodes children) => Known("pattern").Add(children);

    /// <summary>Creates <c>&lt;pattern&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Pattern(Sequence? children) => Known("pattern").Add(children);

    /// <summary>Creates <c>&lt;marker&gt;</c>.</summary>
    public static DomElement Marker(params Nodes children) => Known("marker").Add(children);

    /// <summary>Creates <c>&lt;marker&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Marker(Sequence? children) => Known("marker").Add(children);

    /// <summary>Creates <c>&lt;linearGradient&gt;</c>.</summary>
    public static DomElement LinearGradient(params Nodes children) => Known("linearGradient").Add(children);

    /// <summary>Creates <c>&lt;linearGradient&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement LinearGradient(Sequence? children) => Known("linearGradient").Add(children);

    /// <summary>Creates <c>&lt;radialGradient&gt;</c>.</summary>
    public static DomElement RadialGradient(params Nodes children) => Known("radialGradient").Add(children);

    /// <summary>Creates <c>&lt;radialGradient&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement RadialGradient(Sequence? children) => Known("radialGradient").Add(children);

    /// <summary>Creates <c>&lt;stop&gt;</c>.</summary>
    public static DomElement Stop(params Nodes children) => Known("stop").Add(children);

    /// <summary>Creates <c>&lt;filter&gt;</c>.</summary>
    public static DomElement Filter(params Nodes children) => Known("filter").Add(children);

    /// <summary>Creates <c>&lt;filter&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Filter(Sequence? children) => Known("filter").Add(children);

    /// <summary>Creates <c>&lt;feBlend&gt;</c>.</summary>
    public static DomElement FeBlend(params Nodes children) => Known("feBlend").Add(children);

    /// <summary>Creates <c>&lt;feColorMatrix&gt;</c>.</summary>
    public static DomElement FeColorMatrix(params Nodes children) => Known("feColorMatrix").Add(children);

    /// <summary>Creates <c>&lt;feComposite&gt;</c>.</summary>
    public static DomElement FeComposite(params Nodes children) => Known("feComposite").Add(children);

    /// <summary>Creates <c>&lt;feDropShadow&gt;</c>.</summary>
    public static DomElement FeDropShadow(params Nodes children) => Known("feDropShadow").Add(children);

    /// <summary>Creates <c>&lt;feFlood&gt;</c>.</summary>
    public static DomElement FeFlood(params Nodes children) => Known("feFlood").Add(children);

    /// <summary>Creates <c>&lt;feGaussianBlur&gt;</c>.</summary>
    public static DomElement FeGaussianBlur(params Nodes children) => Known("feGaussianBlur").Add(children);

    /// <summary>Creates <c>&lt;feMerge&gt;</c>.</summary>
    public static DomElement FeMerge(params Nodes children) => Known("feMerge").Add(children);

    /// <summary>Creates <c>&lt;feMergeNode&gt;</c>.</summary>
    public static DomElement FeMergeNode(params Nodes children) => Known("feMergeNode").Add(children);

    /// <summary>Creates <c>&lt;feOffset&gt;</c>.</summary>
    public static DomElement FeOffset(params Nodes children) => Known("feOffset").Add(children);

    /// <summary>Creates <c>&lt;animate&gt;</c>.</summary>
    public static DomElement Animate(params Nodes children) => Known("animate").Add(children);

    /// <summary>Creates <c>&lt;animateMotion&gt;</c>.</summary>
    public static DomElement AnimateMotion(params Nodes children) => Known("animateMotion").Add(children);

    /// <summary>Creates <c>&lt;animateTransform&gt;</c>.</summary>
    public static DomElement AnimateTransform(params Nodes children) => Known("animateTransform").Add(children);
}
