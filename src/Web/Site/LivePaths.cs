namespace ActorReactive.Web.Site;

/// <summary>Where the endpoints that all pages share are, under the path base.</summary>
internal static class LivePaths
{
    public const string Prefix = "/_live";
    public const string Visit = Prefix + "/visit";
}
