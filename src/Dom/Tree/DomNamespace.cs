namespace ActorReactive.Dom.Tree;

/// <summary>The language of an element. A tree does not store it: it follows from the element's ancestors.</summary>
internal enum DomNamespace
{
    Html,
    Svg,
    MathMl,
}

/// <summary>The HTML parser's rules for which namespace an element gets.</summary>
internal static class DomNamespaces
{
    /// <summary>The namespace of an element in ordinary HTML content.</summary>
    public static DomNamespace InHtml(string tagName) => tagName switch
    {
        "svg" => DomNamespace.Svg,
        "math" => DomNamespace.MathMl,
        _ => DomNamespace.Html,
    };

    public static DomNamespace OfChild(DomElement parent, DomNamespace parentNamespace, string tagName)
    {
        var readAsHtml = (parentNamespace, parent.TagName) switch
        {
            (DomNamespace.Html, _) or (DomNamespace.Svg, "foreignObject" or "desc" or "title") => true,
            (DomNamespace.MathMl, "mi" or "mo" or "mn" or "ms" or "mtext") => tagName is not ("mglyph" or "malignmark"),
            (DomNamespace.MathMl, "annotation-xml") => tagName == "svg" || IsHtmlEncoding(parent.Find("encoding")),
            _ => false,
        };
        return readAsHtml ? InHtml(tagName) : parentNamespace;
    }

    private static bool IsHtmlEncoding(string? encoding) =>
        "text/html".Equals(encoding, StringComparison.OrdinalIgnoreCase)
        || "application/xhtml+xml".Equals(encoding, StringComparison.OrdinalIgnoreCase);
}
