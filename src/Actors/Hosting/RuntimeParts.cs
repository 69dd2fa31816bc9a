using System.Runtime.CompilerServices;
using ActorReactive.Features.Nodes;
using ActorReactive.Features.Presence;
using ActorReactive.Features.Transfers;
using ActorReactive.Features.Users;
using ActorReactive.Pages.Sessions;

namespace ActorReactive.Hosting;

/// <summary>Builds what one runtime has beside its graph, and hands each part the others that it needs. Thread-safe.</summary>
internal sealed class RuntimeParts
{
    // A runtime can be had without a container, so its parts cannot be services.
    private static readonly ConditionalWeakTable<ReactiveRuntime, Lazy<RuntimeParts>> Built = [];

    private RuntimeParts(ReactiveRuntime runtime)
    {
        Pages = PageRegistry.Of(runtime);
        Nodes = NodeMesh.Of(runtime);
        Presence = PresenceTable.Of(runtime);
        SignOuts = SignOutList.Of(runtime);
        Transfers = TransferTickets.Of(Pages);
    }

    public PageRegistry Pages { get; }

    public NodeMesh Nodes { get; }

    public PresenceTable Presence { get; }

    public SignOutList SignOuts { get; }

    public TransferTickets Transfers { get; }

    public static RuntimeParts Of(ReactiveRuntime runtime) => Built.GetValue(runtime, static runtime => new(() => new(runtime))).Value;
}
