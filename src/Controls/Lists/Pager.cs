using ActorReactive.Controls.Kit;
using ActorReactive.Controls.Lists;
using ActorReactive.Dom;

namespace ActorReactive;

/// <summary>Buttons that turn pages, and a line that says which rows show. Pages count from 1. Give it either <see cref="Page"/> or <see cref="QueryName"/>.</summary>
public sealed record Pager : PageControl
{
    /// <summary>What is paged, such as "Orders", for a screen reader.</summary>
    public required string Label { get; init; }

    /// <summary>How many rows there are in all.</summary>
    public required int Count { get; init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Count), value, "There cannot be fewer than no rows."); }

    /// <summary>How many rows a page has.</summary>
    public required int PageSize { get; init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(PageSize), value, "A page has at least one row."); }

    /// <summary>The page on show.</summary>
    public ReactiveVariable<int>? Page { get; init; }

    /// <summary>The value of the address's query that holds the page instead.</summary>
    public string? QueryName { get; init; }

    private protected override Component CreateView() =>
        Page is null == QueryName is null ? throw new InvalidOperationException("Give a Pager either Page or QueryName.") : new View { Props = this, Key = Id };

    private sealed class View : ControlView<Pager>
    {
        protected override DomContent Render() => Outermost(new PageButtons(Props.Count, Props.PageSize, Read, Turn).Render(Read(), Props.Label, Texts), "ar-pager");

        private int Read() => Props.Page?.Get() ?? Tab.Query(Props.QueryName!, 1);

        private void Turn(int page)
        {
            Props.Page?.Set(page);
            if (Props.QueryName is { } name)
            {
                Tab.SetQuery(name, page == 1 ? null : page);
            }
        }
    }
}
