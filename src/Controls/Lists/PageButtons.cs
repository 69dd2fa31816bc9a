using System.Globalization;
using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Lists;

/// <param name="count">The number of rows.</param>
/// <param name="size">The rows on a page.</param>
/// <param name="read">The page that is wanted now, which on a slow link is ahead of the one on show.</param>
/// <param name="turn">Goes to a page.</param>
internal sealed class PageButtons(int count, int size, Func<int> read, Action<int> turn)
{
    private int Last => (Math.Max(count - 1, 0) / size) + 1;

    public DomElement Render(int page, string label, ControlTexts texts)
    {
        page = Math.Clamp(page, 1, Last);
        var range = texts.RowRange(Math.Min(((page - 1) * size) + 1, count), (int)Math.Min((long)page * size, count), count);
        return Nav(P(range).Role("status"), Step("previous", texts.PreviousPage, -1, page == 1)).AriaLabel(texts.PagesOf(label))
            .Add(Numbers(page).Select(number => number == 0
                ? Span("…").AriaHidden()
                : Button(number.ToString("N0", CultureInfo.CurrentCulture)).Type("button").Key(number).Value(number).Class("ar-page")
                    .AriaLabel(texts.Page(number)).AriaCurrent(number == page ? "page" : null).OnClick(() => turn(number))))
            .Add(Step("next", texts.NextPage, 1, page == Last));
    }

    // Always seven places, so that the buttons stay under the pointer. Zero is a gap.
    private IEnumerable<int> Numbers(int page) =>
        Last <= 7 ? Enumerable.Range(1, Last)
        : page <= 4 ? [1, 2, 3, 4, 5, 0, Last]
        : page >= Last - 3 ? [1, 0, .. Enumerable.Range(Last - 4, 5)]
        : [1, 0, page - 1, page, page + 1, 0, Last];

    // Not disabled outright, which would drop the focus at the last page.
    private DomElement Step(string icon, string label, int by, bool isAtEnd) =>
        Parts.IconButton(icon, label).Key(icon).Aria("disabled", isAtEnd ? "true" : null).OnClick(() => turn((int)Math.Clamp((long)Math.Clamp(read(), 1, Last) + by, 1, Last)));
}
