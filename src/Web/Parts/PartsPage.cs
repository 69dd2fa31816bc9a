using ActorReactive.Dom;
using ActorReactive.Storage;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Web.Parts;

/// <summary>The page behind all the live components of a document. The client shows each in its own element, and nothing else of it.</summary>
[Resumable]
internal sealed class PartsPage : Page
{
    public static DomElement Unavailable() => Span("This part cannot be shown right now.").Set("role", "alert");

    // Each has boundaries of its own, since the documents for a page that fails or loads have no place here.
    protected override DomElement Document() => Root(Body(Live.Repeat(
        ((PartList)Tab.Session.Route.Endpoint).Parts,
        part => new DomElement(Part.Tag).Id(part.Id).Add(Live.ErrorBoundary(
            () => Live.Loading(() => Create(part), () => Span("Loading…").Set("role", "status")),
            _ => Unavailable())),
        part => part.Id)));

    private Component Create(Part part)
    {
        var component = (Component)ActivatorUtilities.CreateInstance(Tab.Services, part.Component);
        if (part.Props is { } props)
        {
            part.Component.GetProperty(nameof(Component<>.Props))!.SetValue(component, PartProps.Read(ValueCodec.Of(Tab.Services), Part.PropsTypeOf(part.Component)!, props));
        }

        return component;
    }
}
