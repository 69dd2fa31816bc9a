using ActorReactive.Settings;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using Akka.Hosting;

namespace ActorReactive.State.Clustering;

/// <summary>
/// A cluster role that marks the nodes which run one thing of ours. Akka puts a coordinator or singleton on the oldest
/// node that it may use, and without a role that could be a node which runs none of this.
/// </summary>
/// <param name="name">The role.</param>
/// <param name="path">The actor that shows that a node of the first release, which has no roles, runs the same thing.</param>
internal sealed class NodeRole(string name, string path)
{
    /// <summary>The pause before members that have not answered are asked again.</summary>
    public static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    public static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(2);

    private readonly string _marker = $"{name}-unused";

    public string Name => name;

    /// <summary>Whether the member has an actor at the path. Null if it does not answer. Any Akka node understands the question.</summary>
    public static async Task<bool?> HasActorAsync(ActorSystem system, Member member, string path)
    {
        try
        {
            var identity = await system.ActorSelection(new RootActorPath(member.Address) / path.Split('/')).Ask<ActorIdentity>(new Identify(null), AnswerTimeout).ConfigureAwait(false);
            return identity.Subject is not null;
        }
        catch (AskTimeoutException)
        {
            return null;
        }
    }

    /// <summary>Adds the role to those that the application gives this node, if <paramref name="applies"/>.</summary>
    public void AddTo(AkkaConfigurationBuilder akka, Predicate<Config>? applies = null) => AkkaAdditions.Of(akka).Add(config => applies?.Invoke(config) == false
        ? config
        : ConfigurationFactory.ParseString($"akka.cluster.roles = [{string.Join(',', config.GetStringList("akka.cluster.roles", []).Append(name).Select(role => role.ToHocon()))}]").WithFallback(config));

    /// <summary>
    /// Waits until this node is a member, and says whether the role can be used. It cannot in a cluster that began with
    /// nodes that have none: they must all agree on one coordinator, so later nodes follow them until the cluster ends.
    /// </summary>
    public async Task<bool> IsInUseAsync(Cluster cluster, CancellationToken stopping)
    {
        for (; ; await Task.Delay(PollInterval, stopping).ConfigureAwait(false))
        {
            var standing = new ClusterStanding(cluster);
            if (!standing.IsMember)
            {
                continue;
            }

            var answers = await Task.WhenAll(standing.Others.Where(standing.Reaches)
                .Select(member => HasActorAsync(cluster.System, member, member.HasRole(name) ? $"user/{_marker}" : path))).ConfigureAwait(false);
            if (answers.Contains(true))
            {
                cluster.System.ActorOf(Props.Empty, _marker);
                return false;
            }

            if (!answers.Contains(null))
            {
                return true;
            }
        }
    }
}
