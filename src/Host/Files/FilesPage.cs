using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Files;

internal sealed class FilesPage : Page
{
    protected override DomElement Document() => Exhibits.Files.Around(Div(new Checksums(), new Exports()).Class("columns"));
}
