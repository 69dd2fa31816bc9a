using ActorReactive.Pages.Protocol;

namespace ActorReactive.Web.Parts;

/// <summary>The live components of one document. It is the endpoint of their session's route, where <see cref="PartsPage"/> finds it.</summary>
internal sealed class PartList
{
    public const int MaxParts = 256;

    public ReactiveList<Part> Parts { get; } = new();

    public PageRoute RouteFor(PageAddress address, TabRequest request) => new(typeof(PartsPage), address, this) { Request = request };
}
