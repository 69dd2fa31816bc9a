using System.Reflection;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Configuration.Hocon;
using Akka.Hosting;

namespace ActorReactive.Settings;

/// <summary>
/// What these libraries add to an application's Akka configuration. It is worked out when the actor system is made,
/// after all the application's own calls, so their order does not matter and none of their choices is replaced.
/// </summary>
/// <remarks>
/// The builder has no hook that late. But a <see cref="BootstrapSetup"/> among its setups takes the place of the one
/// that it makes, and the system reads that one's configuration only as it starts.
/// </remarks>
internal sealed class AkkaAdditions : Setup
{
    private readonly AkkaConfigurationBuilder _akka;
    private readonly List<Func<Config, Config>> _steps = [];
    private readonly List<Func<Config, IServiceProvider, Task>> _checks = [];

    private AkkaAdditions(AkkaConfigurationBuilder akka) => _akka = akka;

    public static AkkaAdditions Of(AkkaConfigurationBuilder akka)
    {
        if (akka.Setups.OfType<AkkaAdditions>().FirstOrDefault() is { } known)
        {
            return known;
        }

        var additions = new AkkaAdditions(akka);
        var config = new Lazy<Config>(additions.Build);
        akka.Setups.UnionWith([additions, BootstrapSetup.Create().WithConfig(new Deferred(config))]);
        akka.StartActors((_, _) => _ = config.IsValueCreated ? 0 : throw new ConfigurationException(
            "This version of Akka.Hosting made the actor system without ActorReactive's settings. Use the version that the ActorReactive packages ask for."));
        return additions;
    }

    /// <summary>Settings that hold wherever the application has none of its own.</summary>
    public void AddDefaults(Config defaults) => Add(config => config.WithFallback(defaults));

    /// <param name="step">Gets the configuration so far. It may run more than once, and throws if it cannot work with it.</param>
    public void Add(Func<Config, Config> step) => _steps.Add(step);

    /// <summary>Adds to what <see cref="CheckAsync"/> finds: anything that would stop start-up and can be known without an actor system.</summary>
    public void AddCheck(Func<Config, IServiceProvider, Task> check) => _checks.Add(check);

    public async Task CheckAsync(IServiceProvider services)
    {
        var config = Build();
        foreach (var check in _checks)
        {
            await check(config, services).ConfigureAwait(false);
        }
    }

    // Akka keeps a provider's class name to itself, and a custom one has no other.
    private static string NameOf(ProviderSelection provider) => provider switch
    {
        ProviderSelection.Local => "local",
        ProviderSelection.Remote => "remote",
        ProviderSelection.Cluster => "cluster",
        _ => typeof(ProviderSelection).GetProperty("Fqn", BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)?.GetValue(provider) as string
            ?? throw new ConfigurationException("Name the custom actor provider in akka.actor.provider, not with WithActorRefProvider."),
    };

    private Config Build()
    {
        var config = _akka.Configuration.GetOrElse(Config.Empty);
        if (_akka.ActorRefProvider.HasValue)
        {
            config = ConfigurationFactory.ParseString($"akka.actor.provider = {NameOf(_akka.ActorRefProvider.Value).ToHocon()}").WithFallback(config);
        }

        return _steps.Aggregate(config, (soFar, step) => step(soFar));
    }

    private sealed class Deferred(Lazy<Config> config) : Config
    {
        public override HoconValue Root => config.Value.Root;

        public override Config WithFallback(Config fallback) => config.Value.WithFallback(fallback);
    }
}
