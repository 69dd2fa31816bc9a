using System.Runtime.CompilerServices;
using System.Text;
using ActorReactive.State.Mirrors;
using ActorReactive.State.Model;
using ActorReactive.State.Storage;
using Akka;
using Akka.Actor;
using Akka.Persistence.Sql.Config;

namespace ActorReactive;

/// <summary>Hands out durable variables and dictionaries by name. Inject it. Thread-safe; not reactive itself.</summary>
/// <remarks>Handles are cheap, and all that have the same name share one copy of the data, which leaves memory with the last of them.</remarks>
public sealed class SharedState
{
    private const int MaxNameLength = 200;
    private static readonly ConditionalWeakTable<ActorSystem, Lazy<SharedState>> Instances = [];

    private readonly Lock _gate = new();
    private readonly WeakTable<Mirror> _mirrors = new();
    private readonly StateNode _node;

    private SharedState(ActorSystem system)
    {
        var database = system.Settings.Setup.Get<StateSetup>() is { HasValue: true } setup
            ? setup.Value.Database
            : throw new InvalidOperationException("Shared state has no database. Add .WithSharedState(dataDirectory) inside AddAkka.");

        // A system has one setup of each type, and the one that it got may be the application's.
        database.AddTo(system.Settings.Setup.Get<MultiDataOptionsSetup>().Value);
        _node = new(system, database, StateSettings.Read(system.Settings.Config, ReactiveRuntime.Get(system).Configuration));
        CoordinatedShutdown.Get(system).AddTask(CoordinatedShutdown.PhaseBeforeClusterShutdown, "finish-shared-writes", FinishWritesAsync);
        system.RegisterOnTermination(database.Close);
    }

    /// <summary>Why this node cannot read or write any name yet, or null.</summary>
    internal string? Obstacle => _node.Obstacle;

    /// <summary>The shared state of an actor system that was set up with <c>WithSharedState</c>.</summary>
    public static SharedState Get(ActorSystem system)
    {
        ArgumentNullException.ThrowIfNull(system);
        return Instances.GetValue(system, static system => new(() => new(system))).Value;
    }

    /// <summary>The variable called <paramref name="name"/>, which starts loading now.</summary>
    /// <param name="name">1 to 200 characters, none of them a control character. Case matters.</param>
    /// <param name="initial">Its value until the first write. It is not stored.</param>
    public SharedVariable<T> Variable<T>(string name, T initial) => new(Open("variable", name), initial);

    /// <summary>The dictionary called <paramref name="name"/>, which starts loading now. It is apart from any variable of that name.</summary>
    /// <param name="name">1 to 200 characters, none of them a control character. Case matters.</param>
    public SharedDictionary<TKey, TValue> Dictionary<TKey, TValue>(string name)
        where TKey : notnull => new(Open("dictionary", name));

    private Mirror Open(string kind, string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);

        // Half a surrogate pair reads as the replacement character, so two such names would be one in the database.
        if (name.Length > MaxNameLength || name.EnumerateRunes().Any(rune => Rune.IsControl(rune) || rune == Rune.ReplacementChar))
        {
            throw new ArgumentException($"A name has at most {MaxNameLength} characters, none of them a control character or malformed.", nameof(name));
        }

        var id = $"{kind}/{name}";
        lock (_gate)
        {
            return _mirrors.Find(id) ?? _mirrors.Add(id, new(id, _node));
        }
    }

    // Pages and loops have stopped by now, and the owners are still there. A shard region cannot leave
    // while it has messages, so the mirrors must fall silent before this phase times out.
    private async Task<Done> FinishWritesAsync()
    {
        var deadline = _node.Clock() + (0.8 * CoordinatedShutdown.Get(_node.System).Timeout(CoordinatedShutdown.PhaseBeforeClusterShutdown));
        while (HasUnfinishedWrites() && _node.Clock() < deadline)
        {
            await Task.Delay(10).ConfigureAwait(false);
        }

        lock (_gate)
        {
            _node.IsClosed = true;
            foreach (var mirror in _mirrors.Items)
            {
                mirror.Close();
            }
        }

        return Done.Instance;
    }

    private bool HasUnfinishedWrites()
    {
        lock (_gate)
        {
            return _mirrors.Items.Any(mirror => !mirror.IsIdle);
        }
    }
}
