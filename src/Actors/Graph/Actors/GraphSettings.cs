using ActorReactive.Settings;
using Akka.Actor;
using Akka.Configuration;
using Microsoft.Extensions.Configuration;

namespace ActorReactive.Graph.Actors;

/// <summary>The <c>actor-reactive.graph</c> settings.</summary>
/// <param name="Dispatcher">The dispatcher that computations run on.</param>
/// <param name="MaxReruns">How often in a row a loop may write and rerun with no cause from outside.</param>
/// <param name="EagerReaders">From this many readers, a derived value's actor computes it before waking them.</param>
internal sealed record GraphSettings(string Dispatcher, int MaxReruns, int EagerReaders)
{
    public static GraphSettings Read(SettingsSection section) => new(
        section.Text("dispatcher", RelayExecutor.DispatcherId),
        section.Int("max-reruns", 1000),
        section.Int("eager-readers", 16));

    public static GraphSettings Read(ActorSystem system, IConfiguration? configuration)
    {
        var settings = SettingsSection.Read("graph", system.Settings.Config, configuration, Read);
        RequireDispatcher(system, settings.Dispatcher, "The setting actor-reactive.graph.dispatcher");
        return settings;
    }

    /// <summary>Fails here, where the caller can be told, and not later in the supervisor.</summary>
    public static void RequireDispatcher(ActorSystem system, string id, string asker)
    {
        try
        {
            system.Dispatchers.Lookup(id);
        }
        catch (Exception exception)
        {
            throw new ConfigurationException($"{asker} names the dispatcher \"{id}\", which is missing or wrong in the Akka configuration: {exception.Message}", exception);
        }
    }
}
