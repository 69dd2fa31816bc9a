using System.Globalization;
using ActorReactive.Dom;
using ActorReactive.Features.Measuring;
using ActorReactive.Pages.Components;

namespace ActorReactive;

/// <summary>
/// A scrolling list of rows of one height, of which only those in and near the view exist, on the server and in
/// the browser. Each row is a region, so it may read reactive state. Like any component, it runs on its tab's actor.
/// </summary>
public sealed class VirtualList : Component
{
    // Browsers cap an element's height at 17 to 33 million pixels, and at a fraction of that on a dense or zoomed screen.
    private const double MaxScrollHeight = 6_000_000;
    private const int MaxRowsInView = 500;
    private const int MinRowsBeyondView = 5;

    private static readonly EventOptions Reports = MeasureEvent.Throttled(TimeSpan.FromMilliseconds(40));
    private static readonly RowTemplate<Slot> Slots = new((Func<Slot, DomContent?>)RenderRow, static slot => slot.Key);

    private readonly ReactiveVariable<Viewport> _viewport = new(new Viewport(0, 800));

    [NotResumable]
    private readonly ReactiveVariable<bool> _isLive = new(false);

    private Inputs _inputs = new() { Height = "400px" };

    /// <summary>What a screen reader calls the list.</summary>
    public required string Label { get => _inputs.Label; init => _inputs.Label = value; }

    /// <summary>The number of rows.</summary>
    public required int Count
    {
        get => _inputs.Count;
        init => _inputs.Count = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Count), value, "A list cannot have fewer than no rows.");
    }

    /// <summary>The height of every row, in CSS pixels. Taller content is cut off.</summary>
    public required int RowHeight
    {
        get => _inputs.RowHeight;
        init => _inputs.RowHeight = value is > 0 and <= 10_000 ? value : throw new ArgumentOutOfRangeException(nameof(RowHeight), value, "A row is from 1 to 10,000 pixels high.");
    }

    /// <summary>Builds the content of the row at an index.</summary>
    public required Func<int, DomContent?> Row { get => _inputs.Row; init => _inputs.Row = value ?? throw new ArgumentNullException(nameof(Row)); }

    /// <summary>The identity of the item at an index, so that its row keeps its state and focus when items move. By default, the index.</summary>
    public Func<int, object>? RowKey { get => _inputs.RowKey; init => _inputs.RowKey = value; }

    /// <summary>The CSS height of the scrolling box, such as <c>60vh</c>; <c>400px</c> by default. Null leaves it to a style sheet.</summary>
    public string? Height { get => _inputs.Height; init => _inputs.Height = value; }

    /// <summary>The element id of the scrolling box.</summary>
    public string? Id { get => _inputs.Id; init => _inputs.Id = value; }

    /// <inheritdoc/>
    protected override void WillMount() => _isLive.Set(Tab.Session.IsConnected);

    /// <inheritdoc/>
    protected override void DidMount() => _isLive.Set(true);

    /// <inheritdoc/>
    protected override DomContent Render()
    {
        var (viewport, isLive) = (_viewport.Get(), _isLive.Get());
        var inView = (int)Math.Clamp(Math.Ceiling(viewport.Height / RowHeight) + 1, 1, MaxRowsInView);
        var beyond = Math.Max(inView / 2, MinRowsBeyondView);
        var top = (int)Math.Clamp(viewport.Top / RowHeight, 0, Math.Max(Count - inView, 0));
        var first = Math.Max(top - beyond, 0);
        var indexes = Enumerable.Range(first, (int)Math.Min((long)top + inView + beyond, Count) - first);
        var rows = Html.Div(Slots.Rows(indexes.Select(index => new Slot(index, RowKey?.Invoke(index) ?? index, Count, isLive ? RowHeight : 0, Row)))).Role("list");
        var track = Html.Div(rows);
        var box = Html.Div(track).Id(Id).Class("virtual-list").Role("group").AriaLabel(Label).TabIndex(0);

        // A strict Content-Security-Policy refuses style attributes in HTML, so the first response has plain rows.
        if (!isLive)
        {
            return box;
        }

        var fullHeight = (long)Count * RowHeight;
        rows.Style("position: relative");
        track.Style("overflow-y: clip").Style("height", Math.Min(fullHeight, MaxScrollHeight), "px");
        box.Style("overflow: auto; overflow-anchor: none").Style("height", Height)
            .Set("data-virtual", string.Create(CultureInfo.InvariantCulture, $"[{Math.Max(fullHeight - MaxScrollHeight, 0)},{(long)first * RowHeight}]"));
        return MeasureEvent.Listen(box, "virtualTop clientHeight", Scrolled, Reports);
    }

    private protected override bool TakeProps(Component next)
    {
        var before = _inputs;
        _inputs = ((VirtualList)next)._inputs;
        return _inputs != before;
    }

    private static DomElement RenderRow(Slot slot)
    {
        var row = Html.Div(slot.Content(slot.Index)).Role("listitem").AriaPosInSet(slot.Index + 1).AriaSetSize(slot.Count);
        return slot.Height == 0 ? row : row.Style("box-sizing: border-box; overflow-y: clip").Style("height", slot.Height, "px");
    }

    private void Scrolled(DomEvent report)
    {
        if (MeasureEvent.Number(report, "virtualTop") is { } top && MeasureEvent.Number(report, "clientHeight") is { } height)
        {
            _viewport.Set(new(top, height));
        }
    }

    private record struct Inputs(string Label, int Count, int RowHeight, Func<int, DomContent?> Row, Func<int, object>? RowKey, string? Height, string? Id);

    /// <summary>The part in view, in pixels of the list at its full height.</summary>
    private sealed record Viewport(double Top, double Height);

    private sealed record Slot(int Index, object Key, int Count, int Height, Func<int, DomContent?> Content);
}
