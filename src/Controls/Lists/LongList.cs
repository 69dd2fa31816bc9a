using ActorReactive.Controls.Kit;
using ActorReactive.Controls.Lists;
using ActorReactive.Controls.Rows;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive;

/// <summary>
/// A scrolling list of rows of any height, from any <see cref="RowSource{T}"/>. Only the rows in and near the view are loaded and
/// rendered. Its height is the custom property <c>--ar-scroll-height</c>.
/// </summary>
public sealed record LongList<T> : PageControl
{
    /// <summary>What a screen reader calls the list.</summary>
    public required string Label { get; init; }

    /// <summary>The rows. A query must have an order.</summary>
    public required RowSource<T> Rows { get; init; }

    /// <summary>Builds a row's content. Each row is a region.</summary>
    public required Func<T, DomContent?> Row { get; init; }

    /// <summary>A row's identity, so that it keeps its state and focus when rows move. By default, its index.</summary>
    public Func<T, object>? RowKey { get; init; }

    /// <summary>What shows when there are no rows.</summary>
    public DomContent? Empty { get; init; }

    private protected override Component CreateView() => new View { Props = this, Key = Id };

    private sealed class View : ControlView<LongList<T>>
    {
        private readonly Viewport _viewport = new();

        private RowLoader<T> Loader => field ??= new(Tab);

        protected override DomContent Render()
        {
            var list = Props;
            return Outermost(Div(), "ar-list").Add(Live.ErrorBoundary(() => Box(list), _ => Notices.Failed(Texts, list.Rows.Refresh)));
        }

        private static DomElement Show(Slot slot) => Div(slot.Row(slot.Item)).Role("listitem").AriaPosInSet(slot.Index + 1).AriaSetSize(slot.Count);

        private DomElement Box(LongList<T> list)
        {
            var slice = list.Rows.Read(new(_viewport.Wanted(""), "", IsPage: false), Loader);
            Slot[] slots = [.. slice.Rows.Select((item, i) => new Slot(item, list.RowKey?.Invoke(item) ?? slice.Skip + i, slice.Skip + i, slice.Count, list.Row, list.Rows.Version))];
            return _viewport.Attach(Div(), slice, "").Role("group").AriaLabel(list.Label).AriaBusy(slice.IsBusy).TabIndex(0).Add(
                Div().Class("ar-gap"),
                Div(Live.Repeat(() => slots, Show, static slot => slot.Key)).Class("ar-rows").Role("list"),
                Div().Class("ar-gap"),
                slots.Length == 0 ? Notices.Empty(Texts, slice.IsBusy, list.Empty) : null);
        }

        private sealed record Slot(T Item, object Key, int Index, int Count, Func<T, DomContent?> Row, int Version);
    }
}
