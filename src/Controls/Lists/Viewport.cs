using System.Globalization;
using ActorReactive.Controls.Kit;
using ActorReactive.Controls.Rows;
using ActorReactive.Dom;

namespace ActorReactive.Controls.Lists;

/// <summary>Which rows a scrolling box shows. The script measures them and keeps the place; the server renders those near it.</summary>
[Resumable]
internal sealed class Viewport
{
    // The script rounds to this too, so that a scroll of a few rows sends nothing and loads nothing.
    private const int Step = 10;
    private const int MostInView = 200;

    private static readonly EventOptions Reports = new() { Throttle = TimeSpan.FromMilliseconds(50) };

    private readonly ReactiveVariable<Place> _place = new(new Place("", 0, 2 * Step));

    /// <summary>The rows in view, and a view more on each side. In another order, the view is at the top again.</summary>
    public RowRequest Wanted(string order)
    {
        var (_, top, inView) = In(order);
        return new(Math.Max(top - inView, 0), Math.Min(top, inView) + Step + (2 * inView));
    }

    /// <summary>Makes a box scroll through the rows. It must hold an <c>ar-rows</c> between two <c>ar-gap</c>.</summary>
    public DomElement Attach<T>(DomElement box, Slice<T> slice, string order)
    {
        var (_, top, inView) = In(order);
        return box.Class("ar-scroller").Hook("ar-scroller", new { slice.Skip, slice.Count, slice.Order }).Add(Parts.State($"{top} {inView}", report => Move(order, report), Reports));
    }

    private Place In(string order) => _place.Get() is var place && place.Order == order ? place : place with { Order = order, Top = 0 };

    private void Move(string order, string report)
    {
        if (report.Split(' ') is [var first, var second] && int.TryParse(first, CultureInfo.InvariantCulture, out var top) && int.TryParse(second, CultureInfo.InvariantCulture, out var inView))
        {
            _place.Set(new(order, Math.Clamp(top, 0, int.MaxValue - (4 * MostInView)), Math.Clamp(inView, Step, MostInView)));
        }
    }

    private sealed record Place(string Order, int Top, int InView);
}
