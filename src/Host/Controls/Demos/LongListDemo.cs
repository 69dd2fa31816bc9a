using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class LongListDemo : Component
{
    private const int Count = 1_000_000;

    protected override DomContent Render() => new LongList<int>
    {
        Id = "reviews",
        Label = "Reviews",
        Rows = RowSource.From(LoadAsync),
        Row = number => Div(Strong($"Review {number:N0}"), Fragment(Enumerable.Repeat(P("Would buy again."), number * 7 % 4))).Class("review"),
    };

    private static async Task<RowPage<int>> LoadAsync(RowRequest wanted, CancellationToken cancellation)
    {
        await Task.Delay(20, cancellation); // A call to another service would be here.
        return new([.. Enumerable.Range(wanted.Skip + 1, wanted.Take).Where(number => number <= Count)], Count);
    }
}
