using ActorReactive.Dom.Tree;

namespace ActorReactive.Dom;

/// <summary>
/// A tree that pages extend by changing its named parts. A part is named <c>#sidebar</c> for the element with that id,
/// or <c>main</c> for the first element with that tag. Each change gives a new layout that shares the untouched
/// elements, so a frozen tree can serve every page. Thread-safe while nobody changes the tree; not reactive.
/// </summary>
public sealed class Layout
{
    /// <summary>Makes a layout of a tree, which it never changes.</summary>
    public Layout(DomElement root) => Root = root ?? throw new ArgumentNullException(nameof(root));

    /// <summary>The tree with every change so far.</summary>
    public DomElement Root { get; }

    /// <summary>Lets a page return a layout as its document.</summary>
    public static implicit operator DomElement(Layout layout) => (layout ?? throw new ArgumentNullException(nameof(layout))).Root;

    /// <summary>Replaces a part's content, and keeps its tag and attributes.</summary>
    /// <exception cref="ArgumentException">There is no such part.</exception>
    public Layout Fill(string part, params DomContent?[] content) => Change(part, old => StartTag(old).Add(content));

    /// <summary>Adds content at the end of a part.</summary>
    /// <exception cref="ArgumentException">There is no such part.</exception>
    public Layout Append(string part, params DomContent?[] content) => Change(part, old => StartTag(old).Add(old.Children).Add(content));

    /// <summary>Adds content at the start of a part.</summary>
    /// <exception cref="ArgumentException">There is no such part.</exception>
    public Layout Prepend(string part, params DomContent?[] content) => Change(part, old => StartTag(old).Add(content).Add(old.Children));

    /// <summary>Adds content just before a part, as its sibling.</summary>
    /// <exception cref="ArgumentException">There is no such part, or it is the root.</exception>
    public Layout InsertBefore(string part, params DomContent?[] content) => Change(part, old => Html.Fragment(content).Add(old));

    /// <summary>Adds content just after a part, as its sibling.</summary>
    /// <exception cref="ArgumentException">There is no such part, or it is the root.</exception>
    public Layout InsertAfter(string part, params DomContent?[] content) => Change(part, old => Html.Fragment(old).Add(content));

    /// <summary>Puts content in the place of a part, tag and all. With no content, it removes the part.</summary>
    /// <exception cref="ArgumentException">There is no such part, or it is the root and the content is not one element.</exception>
    public Layout Replace(string part, params DomContent?[] content) => Change(part, _ => content is [var only] ? only : Html.Fragment(content));

    /// <summary>
    /// Merges an element into the part with its id or, if it has none, its tag. Its attributes win; its classes, styles
    /// and listeners are added. A child with the id of an element in that part is merged in turn, as is a <c>head</c>,
    /// <c>body</c> or <c>main</c>. A <c>title</c> replaces the part's, and other children are appended.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such part.</exception>
    public Layout Merge(DomElement element)
    {
        ArgumentNullException.ThrowIfNull(element);
        return Change(element.ElementId is { } id ? "#" + id : element.TagName, old => Merged(old, element, 0));
    }

    private static DomElement Merged(DomElement part, DomElement extra, int depth)
    {
        depth = TreeDepth.Descend(depth);
        List<DomContent> appended = [];
        foreach (var child in extra.Children)
        {
            if (child is DomElement inner && CounterpartOf(inner, part) is { } name && ChangeBelow(part, name, old => name == "title" ? inner : Merged(old, inner, depth), 0) is { } changed)
            {
                part = changed;
            }
            else
            {
                appended.Add(child);
            }
        }

        var merged = StartTag(part).Key(extra.ElementKey ?? part.ElementKey).Add(part.Children).Add(appended);
        merged.SetListeners([.. part.ListenerSpan, .. extra.ListenerSpan]);
        return extra.Attributes.Aggregate(merged, static (element, attribute) => attribute.Name switch
        {
            "class" => element.Class(attribute.Value),
            "style" => element.Style(attribute.Value),

            // A value that was safe on the other tag may run script on this one.
            _ => element.Set(attribute),
        });
    }

    // A document has only one of each of these tags.
    private static string? CounterpartOf(DomElement child, DomElement part) =>
        child.TagName is "head" or "body" or "main" || (child.TagName, part.TagName) is ("title", "head") ? child.TagName
        : child.ElementId is { } id ? "#" + id
        : null;

    /// <summary>Copies the way down to the first part of that name, or gives null if there is none.</summary>
    private static DomElement? ChangeBelow(DomElement parent, string part, Func<DomElement, DomContent?> change, int depth)
    {
        depth = TreeDepth.Descend(depth);
        var children = parent.ChildSpan;
        for (var i = 0; i < children.Length; i++)
        {
            if (children[i] is DomElement child && (IsNamed(child, part) ? change(child) ?? Html.Fragment() : ChangeBelow(child, part, change, depth)) is { } changed)
            {
                return StartTag(parent).Add([.. children[..i], changed, .. children[(i + 1)..]]);
            }
        }

        return null;
    }

    private static bool IsNamed(DomElement element, string part) =>
        part[0] == '#' ? element.ElementId is { } id && part.AsSpan(1).SequenceEqual(id) : element.TagName.Equals(part, StringComparison.OrdinalIgnoreCase);

    private static DomElement StartTag(DomElement element)
    {
        var copy = DomElement.Restore(element.TagName, element.ElementId, [.. element.AttributeSpan], []);
        copy.SetListeners([.. element.ListenerSpan]);
        return copy.Key(element.ElementKey);
    }

    private Layout Change(string part, Func<DomElement, DomContent?> change)
    {
        ArgumentException.ThrowIfNullOrEmpty(part);
        return new(IsNamed(Root, part)
            ? change(Root) as DomElement ?? throw new ArgumentException($"\"{part}\" is the layout's root, so only one element can replace it.", nameof(part))
            : ChangeBelow(Root, part, change, 0) ?? throw new ArgumentException($"The layout has no part \"{part}\" outside its regions. It has: {string.Join(", ", PartNames())}.", nameof(part)));
    }

    private IEnumerable<string> PartNames() => Root.DescendantsAndSelf().Select(element => element.ElementId is { } id ? "#" + id : element.TagName).Distinct().Take(50);
}
