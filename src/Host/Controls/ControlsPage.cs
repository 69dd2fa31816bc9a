using ActorReactive;
using ActorReactive.Dom;
using Showcase.Controls.Demos;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls;

/// <summary>Every control, each with the source that makes it. The build embeds those files, so the two cannot differ.</summary>
internal sealed class ControlsPage : Page
{
    protected override DomElement Document() => Exhibits.Controls.Around(
        Div(
            new ControlHost(),
            Link().Rel("stylesheet").Href("/controls.css"),
            Demo<GridDemo>("Data grid", "Sort, filter, select and export. Double-click a cell, or press Enter on it, to edit. The address keeps the view.").Class("wide"),
            Demo<DialogDemo>("Dialog and confirm", "A dialog opens with no round trip. A question is one await."),
            Demo<ComboboxDemo>("Combobox", "Options come from an async search, which newer text cancels."),
            Demo<MenuDemo>("Menu", "Arrows, Home, End and first letters move through it."),
            Demo<TabsDemo>("Tabs", "They switch at once, and the address follows."),
            Demo<DisclosureDemo>("Disclosure", "In a group, opening one closes the other."),
            Demo<FileDropDemo>("File drop", "Each file streams in with its progress."),
            Demo<TooltipDemo>("Tooltip", "It shows on hover and on focus. Escape hides it."),
            Demo<ToastDemo>("Toast", "It goes by itself, unless it is an error or under the pointer."),
            Demo<PagerDemo>("Pager", "For anything that comes in pages.").Class("wide"),
            Demo<LongListDemo>("Long list", "A million rows of varying height, from an async source.").Class("wide"),
            Demo<ScrollingGridDemo>("Scrolling grid", "Twenty thousand rows, and no pages.").Class("wide")).Class("demos"));

    private static DomElement Demo<T>(string title, string summary)
        where T : Component, new() =>
        Section(Header(H2(title), P(summary).Class("hint")), new T(), new Disclosure { Title = "Source", Class = "source", Content = Source<T>.Listing }).Class("card");

    private static class Source<T>
    {
        public static readonly DomElement Listing = Pre(Code(Read())).Dir("ltr").Freeze();

        private static string Read()
        {
            using var reader = new StreamReader(typeof(T).Assembly.GetManifestResourceStream($"{typeof(T).Name}.cs")!);
            var file = reader.ReadToEnd();
            return file[file.IndexOf("internal sealed class", StringComparison.Ordinal)..].TrimEnd();
        }
    }
}
