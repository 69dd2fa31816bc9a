using System.Runtime.CompilerServices;
using ActorReactive.Features.Nodes;
using ActorReactive.Features.Presence;
using ActorReactive.Features.Transfers;
using ActorReactive.Features.Users;
using ActorReactive.Pages.Sessions;
using ActorReactive.Settings;
using ActorReactive.Storage;

namespace ActorReactive.Hosting;

/// <summary>Builds what one runtime has beside its graph, and hands each part the others that it needs. Thread-safe.</summary>
internal sealed class RuntimeParts
{
    // A runtime can be had without a container, so its parts cannot be services.
    private static readonly ConditionalWeakTable<ReactiveRuntime, Lazy<RuntimeParts>> Built = [];

    private RuntimeParts(ReactiveRuntime runtime)
    {
        var users = SettingsSection.Read("users", runtime.System.Settings.Config, runtime.Configuration, section => new UserSettings(section));
        Nodes = new(runtime.Log);
        Nodes.Replicate("presence", Presence = new(runtime, users));
        Nodes.Replicate("sign-outs", SignOuts = new(runtime.Time, users));
        Transfers = new(Nodes.NewToken);
        Pages = new(runtime, Nodes.NewToken, [runtime, Presence, Transfers, ValueCodec.Of(runtime.Services)]);
    }

    /// <summary>Those of every runtime in the process.</summary>
    public static IEnumerable<RuntimeParts> Everywhere => Built.Where(pair => pair.Value.IsValueCreated).Select(pair => pair.Value.Value);

    public PageRegistry Pages { get; }

    public NodeMesh Nodes { get; }

    public PresenceTable Presence { get; }

    public SignOutList SignOuts { get; }

    public TransferTickets Transfers { get; }

    public static RuntimeParts Of(ReactiveRuntime runtime) => Built.GetValue(runtime, static runtime => new(() => new(runtime))).Value;
}
