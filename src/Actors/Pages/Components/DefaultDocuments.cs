using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Pages.Components;

/// <summary>The documents that the runtime supplies when a page does not.</summary>
internal static class DefaultDocuments
{
    private static readonly DomElement Charset = Meta().Set("charset", "utf-8").Freeze();
    private static readonly DomElement Viewport = Meta().Set("name", "viewport").Set("content", "width=device-width, initial-scale=1").Freeze();

    /// <summary>Makes a whole document of a page's root, adding only what it lacks.</summary>
    public static DomElement Around(DomElement root, Type pageType) => root.TagName switch
    {
        "html" => root,
        "body" => Document(pageType.Name, root),
        _ => Document(pageType.Name, Body(root)),
    };

    public static DomElement Error(Exception error, bool showDetails) => Document("Something went wrong", Body(Explain(Main(), error, showDetails)));

    /// <summary>Stands for a page that failed inside a shell.</summary>
    public static DomElement ErrorPart(Exception error, bool showDetails) => Explain(Div(), error, showDetails);

    public static DomElement Loading() => Document("Loading", Body(Main(P("Loading…").Set("role", "status"))));

    private static DomElement Explain(DomElement box, Exception error, bool showDetails) =>
        box.Set("role", "alert").Add(
            H1("Something went wrong"),
            P("This page cannot be shown right now. It comes back by itself when the cause is gone."),
            showDetails ? Pre(error.ToString()) : null);

    private static DomElement Document(string title, DomElement body) => Root(Head(Charset, Viewport, Title(title)), body).Set("lang", "en");
}
