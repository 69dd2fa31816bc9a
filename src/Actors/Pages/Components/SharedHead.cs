using ActorReactive.Dom;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Components;

/// <summary>The part of the outermost shell's <c>head</c> that the documents inside it supply. The innermost title wins.</summary>
internal sealed class SharedHead(PageView root) : DomRegion, IView
{
    private Region? _region;

    public object Kind => typeof(SharedHead);

    /// <summary>Splits what is inside a shell into what stands in the shell's outlet, and what goes to the head.</summary>
    public static (DomContent Body, DomContent[] Head) Split(DomElement document, Type type)
    {
        var (head, body) = document.TagName == "html" ? (document.Element("head"), document.Element("body")) : (null, document);
        if (body is { TagName: "body" } && body.Attributes.Count + body.Listeners.Count > 0)
        {
            throw new InvalidOperationException($"{type.Name} is inside a shell, which owns the <body>, so its own can have no attributes or listeners. Put them on a Div(...) inside it.");
        }

        return (body?.TagName is null or "body" ? Html.Fragment(body?.Children ?? document.Children.Where(child => !ReferenceEquals(child, head))) : body, [.. head?.Children ?? Enumerable.Empty<DomContent>()]);
    }

    /// <summary>Puts this in the place of the title in the outermost shell's document, and gives that title.</summary>
    public (DomElement Document, DomContent[] Title) PlaceIn(DomElement document)
    {
        var layout = new Layout(document);
        return document.Element("head") is { } head
            ? (layout.Fill("head", [.. head.Children.Where(child => !IsTitle(child)), this]), [.. head.Children.Where(IsTitle)])
            : (layout.Prepend("html", Html.Head(this)), []);
    }

    public IView Mount(Region region)
    {
        _region = region;
        return this;
    }

    public IView? Update(IView next) => null;

    public DomContent? Render(Region region)
    {
        var all = root.SelfAndInner.SelectMany(view => view.Head).ToList();
        return Html.Fragment(all.FindAll(child => !IsTitle(child)).Prepend(all.FindLast(IsTitle)));
    }

    public void Refresh()
    {
        if (_region is { IsMounted: true })
        {
            _region.Tree.MarkStale(_region);
        }
    }

    private static bool IsTitle(DomContent content) => content is DomElement { TagName: "title" };
}
