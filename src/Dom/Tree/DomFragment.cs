using System.Text;
using ActorReactive.Dom.Syntax;
using ActorReactive.Dom.Tree;

namespace ActorReactive.Dom;

/// <summary>
/// A list of nodes with no element around it. Adding it to a container adds its children. Not reactive, and
/// thread-safe only while nobody changes it.
/// </summary>
public sealed class DomFragment : DomContainer
{
    /// <summary>Creates an empty fragment.</summary>
    public DomFragment()
    {
    }

    /// <summary>
    /// Parses HTML as a browser does. A whole document gives its <c>html</c> element as the only child. For a user's
    /// HTML, pass <see cref="MarkupTrust.Untrusted"/>.
    /// </summary>
    /// <exception cref="FormatException">The HTML is past a limit of the reader.</exception>
    public static DomFragment FromHtml(string html, MarkupTrust trust = MarkupTrust.Own) =>
        HtmlImport.Read(html ?? throw new ArgumentNullException(nameof(html)), trust);

    /// <summary>Parses an HTML file, detecting its encoding unless one is given. The stream stays open.</summary>
    /// <exception cref="FormatException">The HTML is past a limit of the reader.</exception>
    public static DomFragment FromHtml(Stream html, MarkupTrust trust = MarkupTrust.Own, Encoding? encoding = null) =>
        FromHtml(MarkupDecoder.DecodeHtml(html ?? throw new ArgumentNullException(nameof(html)), encoding), trust);

    /// <inheritdoc/>
    public override DomFragment Add(params ReadOnlySpan<DomContent?> children)
    {
        Append(children);
        return this;
    }

    /// <inheritdoc/>
    public override DomFragment Add(IEnumerable<DomContent?>? children)
    {
        Append(children);
        return this;
    }

    /// <inheritdoc/>
    public override DomFragment Freeze()
    {
        FreezeTree(0);
        return this;
    }

    /// <inheritdoc/>
    public override DomFragment Clone()
    {
        var copy = new DomFragment();
        copy.CopyChildrenFrom(this, withListeners: true, 0);
        return copy;
    }
}
