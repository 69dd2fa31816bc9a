using ActorReactive;
using ActorReactive.Dom;
using Showcase.Orders;
using static ActorReactive.Dom.Html;

namespace Showcase.Files;

/// <summary>Downloads that are written while they are sent.</summary>
internal sealed class Exports : Component
{
    private const int Megabytes = 100;

    private static readonly byte[] Megabyte = new byte[1 << 20];

    private readonly ReactiveVariable<FileTransfer?> _file = new(null);

    protected override DomContent Render() =>
        Section(
            H2("Download"),
            P("Neither file exists anywhere: each is written at the pace that your browser takes it.").Class("hint"),
            Div(
                Button("Orders as CSV").Id("export").OnClick(() => Follow(Tab.Download("orders.csv", WriteOrdersAsync, "text/csv"))),
                Button($"{Megabytes} MB of zeros").Id("zeros").OnClick(() => Follow(Tab.Download("zeros.bin", WriteZerosAsync, size: Megabytes << 20)))).Class("toolbar"),
            Div(Live.Region(Status)).Id("download").Class("toolbar").AriaLive("polite")).Class("card");

    private static async Task WriteOrdersAsync(FileTransfer file, Stream output)
    {
        await using var writer = new StreamWriter(output);
        await writer.WriteLineAsync("Order,Product,Quantity,Total");
        foreach (var order in Enumerable.Range(1, OrderPage.LastId).Select(id => new Order(id)))
        {
            await writer.WriteLineAsync(FormattableString.Invariant($"{order.Id},{order.Product},{order.Quantity},{order.Total}"));
        }
    }

    private static async Task WriteZerosAsync(FileTransfer file, Stream output)
    {
        for (var i = 0; i < Megabytes; i++)
        {
            await output.WriteAsync(Megabyte);
        }
    }

    // One at a time, so that Cancel is never out of reach.
    private void Follow(FileTransfer file)
    {
        _file.Get()?.Cancel();
        _file.Set(file);
    }

    private DomContent? Status() => _file.Get() switch
    {
        null => null,
        { IsActive: true } file => Fragment(file.Name, Progress().Value(file.Progress).AriaLabel(file.Name), Button("Cancel").OnClick(file.Cancel)),
        { State: TransferState.Done } file => $"Sent {file.Name}, {file.Transferred:N0} bytes.",
        var file => Span(file.Error ?? "Cancelled.").Class("problem"),
    };
}
