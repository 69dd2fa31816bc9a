using System.Text.Json.Serialization;

namespace ActorReactive.Data.Changes;

/// <summary>What some commits may have changed in one database. Not thread-safe.</summary>
internal sealed class ChangeSet
{
    /// <summary>Tables go by name alone, in any case and schema: to confuse two costs only a needless run.</summary>
    public static readonly StringComparer TableNames = StringComparer.OrdinalIgnoreCase;

    public bool IsEverything { get; set; }

    [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
    public Dictionary<string, TableChange> Tables { get; } = new(TableNames);

    /// <summary>The number that this process gave to the latest of the commits, or 0.</summary>
    [JsonIgnore]
    public long Commit { get; set; }

    [JsonIgnore]
    public bool IsEmpty => !IsEverything && Tables.Count == 0;

    public static ChangeSet Everything() => new() { IsEverything = true };

    /// <summary>Takes <paramref name="change"/> over.</summary>
    public void Add(string table, TableChange change)
    {
        if (!Tables.TryAdd(table, change))
        {
            Tables[table].Add(change);
        }
    }

    public ChangeSet Add(ChangeSet other)
    {
        (IsEverything, Commit) = (IsEverything || other.IsEverything, Math.Max(Commit, other.Commit));
        foreach (var (table, change) in other.Tables)
        {
            if (Tables.TryGetValue(table, out var known))
            {
                known.Add(change);
            }
            else
            {
                Tables[table] = change.Copy();
            }
        }

        return this;
    }

    public override string ToString() =>
        $"{(Commit > 0 ? $"commit {Commit}" : "a commit")} to {(IsEverything ? "unknown tables" : string.Join(", ", Tables.Keys.Order(TableNames)))}";
}
