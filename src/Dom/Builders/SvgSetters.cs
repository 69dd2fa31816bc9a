namespace ActorReactive.Dom;

/// <summary>Fluent setters for the common SVG attributes. Not thread-safe; not reactive.</summary>
public static class SvgSetters
{
    /// <summary>Sets <c>viewBox</c> to a rectangle.</summary>
    public static DomElement ViewBox(this DomElement element, double x, double y, double width, double height) =>
        element.Put("viewBox", FormattableString.Invariant($"{x} {y} {width} {height}"));

    /// <summary>Sets <c>viewBox</c>. Null removes it.</summary>
    public static DomElement ViewBox(this DomElement element, string? value) => element.Put("viewBox", value);

    /// <summary>Sets <c>preserveAspectRatio</c>. Null removes it.</summary>
    public static DomElement PreserveAspectRatio(this DomElement element, string? value) => element.Put("preserveAspectRatio", value);

    /// <summary>Sets <c>d</c>. Null removes it.</summary>
    public static DomElement D(this DomElement element, string? value) => element.Put("d", value);

    /// <summary>Sets <c>points</c>. Null removes it.</summary>
    public static DomElement Points(this DomElement element, string? value) => element.Put("points", value);

    /// <summary>Sets <c>transform</c>. Null removes it.</summary>
    public static DomElement Transform(this DomElement element, string? value) => element.Put("transform", value);

    /// <summary>Sets <c>fill</c>. Null removes it.</summary>
    public static DomElement Fill(this DomElement element, string? value) => element.Put("fill", value);

    /// <summary>Sets <c>fill-rule</c>. Null removes it.</summary>
    public static DomElement FillRule(this DomElement element, string? value) => element.Put("fill-rule", value);

    /// <summary>Sets <c>stroke</c>. Null removes it.</summary>
    public static DomElement Stroke(this DomElement element, string? value) => element.Put("stroke", value);

    /// <summary>Sets <c>stroke-dasharray</c>. Null removes it.</summary>
    public static DomElement StrokeDashArray(this DomElement element, string? value) => element.Put("stroke-dasharray", value);

    /// <summary>Sets <c>stroke-linecap</c>. Null removes it.</summary>
    public static DomElement StrokeLineCap(this DomElement element, string? value) => element.Put("stroke-linecap", value);

    /// <summary>Sets <c>stroke-linejoin</c>. Null removes it.</summary>
    public static DomElement StrokeLineJoin(this DomElement element, string? value) => element.Put("stroke-linejoin", value);

    /// <summary>Sets <c>text-anchor</c>. Null removes it.</summary>
    public static DomElement TextAnchor(this DomElement element, string? value) => element.Put("text-anchor", value);

    /// <summary>Sets <c>dominant-baseline</c>. Null removes it.</summary>
    public static DomElement DominantBaseline(this DomElement element, string? value) => element.Put("dominant-baseline", value);

    /// <summary>Sets <c>stop-color</c>. Null removes it.</summary>
    public static DomElement StopColor(this DomElement element, string? value) => element.Put("stop-color", value);

    /// <summary>Sets <c>clip-path</c>. Null removes it.</summary>
    public static DomElement ClipPath(this DomElement element, string? value) => element.Put("clip-path", value);

    /// <summary>Sets <c>marker-start</c>. Null removes it.</summary>
    public static DomElement MarkerStart(this DomElement element, string? value) => element.Put("marker-start", value);

    /// <summary>Sets <c>marker-end</c>. Null removes it.</summary>
    public static DomElement MarkerEnd(this DomElement element, string? value) => element.Put("marker-end", value);

    /// <summary>Sets <c>x</c> to a number.</summary>
    public static DomElement X(this DomElement element, double value) => element.Put("x", value);

    /// <summary>Sets <c>y</c> to a number.</summary>
    public static DomElement Y(this DomElement element, double value) => element.Put("y", value);

    /// <summary>Sets <c>x1</c> to a number.</summary>
    public static DomElement X1(this DomElement element, double value) => element.Put("x1", value);

    /// <summary>Sets <c>y1</c> to a number.</summary>
    public static DomElement Y1(this DomElement element, double value) => element.Put("y1", value);

    /// <summary>Sets <c>x2</c> to a number.</summary>
    public static DomElement X2(this DomElement element, double value) => element.Put("x2", value);

    /// <summary>Sets <c>y2</c> to a number.</summary>
    public static DomElement Y2(this DomElement element, double value) => element.Put("y2", value);

    /// <summary>Sets <c>cx</c> to a number.</summary>
    public static DomElement Cx(this DomElement element, double value) => element.Put("cx", value);

    /// <summary>Sets <c>cy</c> to a number.</summary>
    public static DomElement Cy(this DomElement element, double value) => element.Put("cy", value);

    /// <summary>Sets <c>r</c> to a number.</summary>
    public static DomElement R(this DomElement element, double value) => element.Put("r", value);

    /// <summary>Sets <c>rx</c> to a number.</summary>
    public static DomElement Rx(this DomElement element, double value) => element.Put("rx", value);

    /// <summary>Sets <c>ry</c> to a number.</summary>
    public static DomElement Ry(this DomElement element, double value) => element.Put("ry", value);

    /// <summary>Sets <c>dx</c> to a number.</summary>
    public static DomElement Dx(this DomElement element, double value) => element.Put("dx", value);

    /// <summary>Sets <c>dy</c> to a number.</summary>
    public static DomElement Dy(this DomElement element, double value) => element.Put("dy", value);

    /// <summary>Sets <c>offset</c> to a number.</summary>
    public static DomElement Offset(this DomElement element, double value) => element.Put("offset", value);

    /// <summary>Sets <c>opacity</c> to a number.</summary>
    public static DomElement Opacity(this DomElement element, double value) => element.Put("opacity", value);

    /// <summary>Sets <c>fill-opacity</c> to a number.</summary>
    public static DomElement FillOpacity(this DomElement element, double value) => element.Put("fill-opacity", value);

    /// <summary>Sets <c>stroke-opacity</c> to a number.</summary>
    public static DomElement StrokeOpacity(this DomElement element, double value) => element.Put("stroke-opacity", value);

    /// <summary>Sets <c>stroke-width</c> to a number.</summary>
    public static DomElement StrokeWidth(this DomElement element, double value) => element.Put("stroke-width", value);

    /// <summary>Sets <c>font-size</c> to a number.</summary>
    public static DomElement FontSize(this DomElement element, double value) => element.Put("font-size", value);
}
