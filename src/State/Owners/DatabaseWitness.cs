using ActorReactive.State.Clustering;
using ActorReactive.State.Storage;
using Akka.Actor;
using Akka.Cluster;

namespace ActorReactive.State.Owners;

/// <summary>
/// Tells a new node whether it has the cluster's database. That node writes a mark, and a node that has been admitted
/// looks for it. Comparing names or ids would not do: two paths can be one file, and a copy has the same id.
/// </summary>
internal sealed class DatabaseWitness(StateDatabase database, Task admitted) : UntypedActor
{
    public const string Name = "shared-state-witness";

    // Plain strings, which need no serializer of ours.
    private const string Same = "same";
    private const string Other = "other";
    private const string NotAdmitted = "not admitted";
    private const string Unsure = "unsure";

    /// <summary>Asks the other nodes that have <paramref name="role"/>, once. Throws if this node's database fails.</summary>
    /// <returns>Null if it cannot be told yet. Otherwise a node that has another database, or none if this node's is the cluster's.</returns>
    public static async Task<Verdict?> AskAsync(Cluster cluster, string role, StateDatabase database)
    {
        var (standing, self) = (new ClusterStanding(cluster), cluster.SelfMember);
        var others = standing.Others.Where(member => member.HasRole(role)).ToList();
        var answers = Array.Empty<string>();
        if (others.Count > 0)
        {
            var mark = await database.AddMarkAsync().ConfigureAwait(false);
            try
            {
                var asking = others.ConvertAll(member => standing.Reaches(member) ? AskAsync(cluster.System, member, mark) : Task.FromResult(Unsure));
                await foreach (var answer in Task.WhenEach(asking).ConfigureAwait(false))
                {
                    // All that were admitted share one database, so any of them speaks for the rest.
                    if (await answer.ConfigureAwait(false) is (Same or Other) and var word)
                    {
                        return new(word == Same ? null : others[asking.IndexOf(answer)].Address);
                    }
                }

                answers = await Task.WhenAll(asking).ConfigureAwait(false);
            }
            finally
            {
                await database.RemoveMarkAsync(mark).ConfigureAwait(false);
            }
        }

        // With nobody admitted yet, the oldest node's database is the cluster's.
        return self.Status == MemberStatus.Up && answers.All(answer => answer == NotAdmitted) && !others.Exists(member => member.Status == MemberStatus.Up && member.IsOlderThan(self))
            ? new(null)
            : null;
    }

    protected override void OnReceive(object message)
    {
        if (message is not string mark)
        {
            Unhandled(message);
        }
        else if (admitted.IsCompletedSuccessfully)
        {
            database.HasMarkAsync(mark).PipeTo(Sender, Self, has => has ? Same : Other, _ => Unsure);
        }
        else
        {
            Sender.Tell(NotAdmitted);
        }
    }

    private static async Task<string> AskAsync(ActorSystem system, Member member, string mark)
    {
        try
        {
            return await NodeRole.HasActorAsync(system, member, $"user/{Name}").ConfigureAwait(false) switch
            {
                true => await system.ActorSelection(new RootActorPath(member.Address) / "user" / Name).Ask<string>(mark, 5 * NodeRole.AnswerTimeout).ConfigureAwait(false),
                false => NotAdmitted,
                null => Unsure,
            };
        }
        catch (AskTimeoutException)
        {
            return Unsure;
        }
    }

    /// <param name="Stranger">A node of the cluster whose database is not this node's, or null.</param>
    public sealed record Verdict(Address? Stranger);
}
