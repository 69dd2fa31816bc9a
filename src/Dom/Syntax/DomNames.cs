using System.Buffers;
using System.Collections.Frozen;
using System.Xml;

namespace ActorReactive.Dom.Syntax;

/// <summary>
/// Checks tag and attribute names and gives them the case that an HTML parser would. A valid name is one that both
/// the parser and every browser's <c>createElement</c> and <c>setAttribute</c> accept.
/// </summary>
internal static class DomNames
{
    private static readonly SearchValues<char> Plain = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789-_.:");

    // The names whose case the HTML parser restores in SVG and MathML.
    private static readonly FrozenSet<string> CamelCaseTags = Words("""
        altGlyph altGlyphDef altGlyphItem animateColor animateMotion animateTransform clipPath feBlend feColorMatrix
        feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap feDistantLight
        feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology
        feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence foreignObject glyphRef linearGradient
        radialGradient textPath
        """);

    private static readonly FrozenSet<string> CamelCaseAttributes = Words("""
        attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits definitionURL diffuseConstant
        edgeMode filterUnits glyphRef gradientTransform gradientUnits kernelMatrix kernelUnitLength keyPoints
        keySplines keyTimes lengthAdjust limitingConeAngle markerHeight markerUnits markerWidth maskContentUnits
        maskUnits numOctaves pathLength patternContentUnits patternTransform patternUnits pointsAtX pointsAtY
        pointsAtZ preserveAlpha preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur requiredExtensions
        requiredFeatures specularConstant specularExponent spreadMethod startOffset stdDeviation stitchTiles
        surfaceScale systemLanguage tableValues targetX targetY textLength viewBox viewTarget xChannelSelector
        yChannelSelector zoomAndPan
        """);

    public static string Tag(string tagName)
    {
        ArgumentNullException.ThrowIfNull(tagName);
        return TryTag(tagName) ?? throw new ArgumentException(
            $"'{tagName}' is not a valid tag name: use a letter from A to Z, then letters, digits, '-', '_', '.' or ':'.",
            nameof(tagName));
    }

    public static string Attribute(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return TryAttribute(name) ?? throw new ArgumentException(
            $"'{name}' is not a valid attribute name: use a letter, '_' or ':', then those, digits, '-' or '.'.",
            nameof(name));
    }

    public static string? TryTag(string name) =>
        name.Length > 0 && char.IsAsciiLetter(name[0]) ? Normalize(name, CamelCaseTags) : null;

    public static string? TryAttribute(string name) =>
        name.Length > 0 && (XmlConvert.IsStartNCNameChar(name[0]) || name[0] == ':')
            ? Normalize(name, CamelCaseAttributes)
            : null;

    /// <summary>A set, blind to case, of the names in a text.</summary>
    public static FrozenSet<string> Words(string names) =>
        names.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    private static string? Normalize(string name, FrozenSet<string> camelCase)
    {
        if (camelCase.TryGetValue(name, out var proper))
        {
            return proper;
        }

        if (!name.AsSpan().ContainsAnyExcept(Plain))
        {
            return name;
        }

        // HTML folds the case of ASCII letters only.
        return name.All(c => XmlConvert.IsNCNameChar(c) || c == ':')
            ? new string([.. name.Select(c => char.IsAsciiLetterUpper(c) ? char.ToLowerInvariant(c) : c)])
            : null;
    }
}
