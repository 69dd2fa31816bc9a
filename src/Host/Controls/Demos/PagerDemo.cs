using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class PagerDemo : Component
{
    private readonly ReactiveVariable<int> _page = new(1);

    protected override DomContent Render() =>
        Fragment(P($"This is page {_page.Get()}.").Id("page-number"), new Pager { Id = "invoices", Label = "Invoices", Count = 240, PageSize = 20, Page = _page });
}
