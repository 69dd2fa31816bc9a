using ActorReactive.Pages.Protocol;

namespace ActorReactive.Web.Visits;

/// <summary>Marks an endpoint as a page. Each mapping has an instance of its own, which identifies it.</summary>
internal sealed class PageMetadata(Type pageType)
{
    /// <summary>Stands for any view of the application's own that holds live components.</summary>
    public static readonly PageMetadata View = new(typeof(Page));

    public Type PageType => pageType;

    /// <summary>Outermost first. Set while the endpoint is built.</summary>
    public Type[] Shells { get; set; } = [];

    public PageRoute RouteTo(PageAddress address, TabRequest request) => new(pageType, address, this) { Request = request, Shells = Shells };
}

/// <summary>Marks the endpoint that shows a page as the error page of a request with another method.</summary>
internal sealed record ErrorPageMetadata(PageMetadata Page);
