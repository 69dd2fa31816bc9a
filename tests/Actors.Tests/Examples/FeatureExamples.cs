#nullable enable
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Examples.Features;

internal sealed class AttachmentsPage(DirectoryInfo folder) : Page
{
    private readonly FileUpload _upload = new() { Accept = ".pdf, image/*", MaxSize = 200_000_000, MaxFiles = 5 };

    protected override DomElement Document() =>
        Div(Label("Attachments ", _upload.Input(StoreAsync)), _upload.Status());

    private async Task StoreAsync(FileTransfer file, Stream content)
    {
        var path = Path.Combine(folder.FullName, Guid.NewGuid().ToString());
        try
        {
            await using var stored = File.Create(path);
            await content.CopyToAsync(stored, file.Stopped);
        }
        catch
        {
            File.Delete(path);
            throw;
        }
    }
}

internal sealed class ExportPage : Page
{
    protected override DomElement Document() =>
        Button("Export").OnClick(() => Tab.Download("squares.csv", WriteAsync, "text/csv"));

    private static async Task WriteAsync(FileTransfer file, Stream output)
    {
        await using var writer = new StreamWriter(output);
        for (var n = 1L; n <= 1_000_000; n++)
        {
            await writer.WriteLineAsync($"{n},{n * n}").ConfigureAwait(false);
        }
    }
}

internal sealed class NumbersPage : Page
{
    protected override DomElement Document() =>
        Main(new VirtualList
        {
            Label = "Numbers",
            Count = 1_000_000,
            RowHeight = 40,
            Height = "60vh",
            Row = index => Span($"Row {index + 1}"),
        });
}

internal sealed class PanelPage : Page
{
    private readonly Measurements _panel = new();

    protected override DomElement Document() =>
        Div(
            Section("Some content").Measure(_panel),
            Live.Region(() => P(_panel.IsHovered ? $"{_panel.Width} px wide" : "Point at the panel")));
}

internal static class Layouts
{
    public static readonly Layout Site = new(
        Root(
            Head(Meta().Set("charset", "utf-8"), Title("Shop")),
            Body(Nav(A("Home").Href("/")), Main(), Aside("Offers").Id("offers"))).Lang("en").Freeze());

    public static readonly Layout Admin = Site.Append("nav", A("Users").Href("/users")).Replace("#offers");
}

internal sealed class UsersPage : Page
{
    protected override DomElement Document() =>
        Layouts.Admin
            .Prepend("title", "Users · ")
            .Merge(Body().Class("wide"))
            .Fill("main", H1("Users"), P("Nobody yet."));
}
