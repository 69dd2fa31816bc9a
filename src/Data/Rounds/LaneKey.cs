using System.Collections.Immutable;
using ActorReactive.Data.Plans;
using Microsoft.EntityFrameworkCore.Metadata;

namespace ActorReactive.Data.Rounds;

/// <summary>What readers must have in common to share a connection, and so answers.</summary>
/// <param name="Model">The context's model.</param>
/// <param name="Connection">The connection string, or the connection itself if the database is private to it.</param>
/// <param name="Session">See <see cref="LiveQueryOptions.SessionKey"/>.</param>
internal sealed record LaneKey(IModel Model, object Connection, object? Session)
{
    /// <summary>The slow queries that this lane's readers are willing to wait for. Most lanes have none.</summary>
    public ImmutableHashSet<Question> Slow { get; init; } = [];

    public LaneKey Usual => Slow.IsEmpty ? this : this with { Slow = [] };

    public bool Equals(LaneKey? other) =>
        other is not null && Model == other.Model && Connection.Equals(other.Connection) && Equals(Session, other.Session) && (Slow == other.Slow || Slow.SetEquals(other.Slow));

    public override int GetHashCode() => HashCode.Combine(Model, Connection, Session, Slow.Aggregate(0, static (hash, question) => hash ^ question.GetHashCode()));

    // The record's own text would show the connection string.
    public override string ToString() => "a database";
}
