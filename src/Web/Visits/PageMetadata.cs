namespace ActorReactive.Web.Visits;

/// <summary>Marks an endpoint as a page. Each mapping has an instance of its own, which identifies it.</summary>
internal sealed class PageMetadata(Type pageType)
{
    public Type PageType => pageType;
}
