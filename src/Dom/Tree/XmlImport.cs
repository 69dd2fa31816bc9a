using System.Text;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;
using ActorReactive.Dom.Syntax;
using AngleSharp.Dom;

namespace ActorReactive.Dom.Tree;

/// <summary>Reads XML, such as XHTML or an SVG file, into our tree.</summary>
internal static class XmlImport
{
    // With the DTD ignored, no entity can be fetched or blown up, and using one is an error with a position.
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };

    public static DomElement Read(string xml, MarkupTrust trust) =>
        Read(XmlReader.Create(new StringReader(xml.TrimStart('\uFEFF')), Settings), trust);

    public static DomElement Read(XElement xml, MarkupTrust trust) => Read(xml.CreateReader(), trust);

    public static DomElement Read(Stream stream, Encoding? encoding, MarkupTrust trust)
    {
        var bytes = MarkupDecoder.ReadAll(stream);

        // XML allows no guess at a code page, nor damaged UTF-8. Given such bytes, the reader says where they go wrong.
        return MarkupDecoder.Detect(bytes, encoding) is { } detected
            && (detected is not UTF8Encoding || Utf8.IsValid(bytes))
            ? Read(detected.GetString(bytes), trust)
            : Read(XmlReader.Create(new MemoryStream(bytes), Settings), trust);
    }

    private static DomElement Read(XmlReader reader, MarkupTrust trust)
    {
        using (reader)
        {
            ImportRules.ThrowIfUndefined(trust);
            var content = new List<DomContent?>();
            try
            {
                reader.MoveToContent();
            }
            catch (XmlException error) when (error.LineNumber == 0)
            {
                // The reader gives no position for a file that has no element at all.
                throw new XmlException(error.Message, error, 1, 1);
            }

            var root = ReadElement(reader, content, trust, 0);
            while (reader.Read())
            {
                // Whatever follows the root must be well-formed too.
            }

            return root ?? new DomElement("div").Add(content);
        }
    }

    /// <summary>Adds the element, or what takes its place, to its siblings. Leaves the reader on its end tag.</summary>
    private static DomElement? ReadElement(XmlReader reader, List<DomContent?> siblings, MarkupTrust trust, int depth)
    {
        depth = depth < TreeDepth.Max - 1
            ? TreeDepth.Descend(depth)
            : throw Error(reader, $"The XML reaches the limit of {TreeDepth.Max} levels of nesting.");
        var name = TagName(reader);
        var element = ImportRules.CreateElement(name, trust);
        if (element is not null)
        {
            ReadAttributes(reader, element, trust);
        }

        var children = element is null && !ImportRules.Discards(name, trust) ? siblings : [];
        var empty = reader.IsEmptyElement;
        while (!empty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                ReadElement(reader, children, trust, depth);
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace)
            {
                children.Add(reader.Value);
            }
        }

        siblings.Add(element?.Add(children));
        return element;
    }

    // HTML has no prefixes: it knows its three languages by context.
    private static string TagName(XmlReader reader)
    {
        var space = reader.NamespaceURI;
        var known = space == NamespaceNames.HtmlUri || space == NamespaceNames.SvgUri || space == NamespaceNames.MathMlUri;
        return DomNames.TryTag(known ? reader.LocalName : reader.Name)
            ?? throw Error(reader, $"'{reader.Name}' is not a valid tag name in HTML, where one starts with a letter from A to Z.");
    }

    private static void ReadAttributes(XmlReader reader, DomElement element, MarkupTrust trust)
    {
        if (reader.AttributeCount > ImportRules.MaxAttributes)
        {
            throw Error(reader, $"<{reader.Name}> has more than {ImportRules.MaxAttributes} attributes.");
        }

        while (reader.MoveToNextAttribute())
        {
            var name = reader.NamespaceURI == NamespaceNames.XLinkUri ? $"xlink:{reader.LocalName}" : reader.Name;
            ImportRules.SetAttribute(element, name, reader.Value, trust);
        }

        reader.MoveToElement();
        ImportRules.DeclareUtf8(element);
    }

    private static XmlException Error(XmlReader reader, string message) => reader is IXmlLineInfo position
        ? new XmlException(message, null, position.LineNumber, position.LinePosition)
        : new XmlException(message);
}
