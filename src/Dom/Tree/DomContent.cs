using System.Diagnostics.CodeAnalysis;
using System.Text;
using ActorReactive.Dom.Tree;

namespace ActorReactive.Dom;

/// <summary>
/// A node of a tree: text, an element, a fragment or a region. Not reactive. Any number of threads may read a tree
/// that none is changing; <see cref="Freeze"/> makes sure of that.
/// </summary>
public abstract class DomContent
{
    private protected DomContent()
    {
    }

    /// <summary>Whether this node and all below it refuse changes.</summary>
    public abstract bool IsFrozen { get; }

    /// <summary>Wraps a string in a text node. It is never read as markup.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator DomContent?(string? text) => text is null ? null : new DomText(text);

    /// <summary>All text in and below this node, in document order, with its white space as it is.</summary>
    public abstract string Text();

    /// <summary>Makes this node and all below it refuse changes, so that threads and pages can share them.</summary>
    public abstract DomContent Freeze();

    /// <summary>A deep copy that is not frozen. Text and regions cannot be changed, so the copy shares them.</summary>
    public abstract DomContent Clone();

    /// <summary>This node as HTML.</summary>
    /// <exception cref="InvalidOperationException">HTML cannot express the tree, or it holds a region.</exception>
    public string ToHtml()
    {
        var output = new StringBuilder();
        HtmlWriter.Write(this, output);
        return output.ToString();
    }
}
