using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Changes;

/// <summary>
/// A host's feeds, one for each database. A database goes by its name alone, since users, hosts and paths
/// differ between connections to the same one. Thread-safe.
/// </summary>
/// <param name="tellsDatabasesApart">False where a session may choose its database only as it connects.</param>
internal sealed class ChangeFeeds(bool tellsDatabasesApart)
{
    private const int MaxConnectionStrings = 10_000;

    private static readonly string[] FileKeys = ["Data Source", "DataSource", "Filename"];

    private readonly ConcurrentDictionary<string, ChangeFeed> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, ChangeFeed> _byConnectionString = [];

    public ICollection<ChangeFeed> All => _byName.Values;

    public static bool IsSqlite(DbContext context) => context.Database.ProviderName?.EndsWith(".Sqlite", StringComparison.Ordinal) == true;

    /// <summary>The file that a SQLite connection string names.</summary>
    public static string FileOf(string connectionString)
    {
        var parts = new DbConnectionStringBuilder { ConnectionString = connectionString };
        var source = FileKeys.Where(parts.ContainsKey).Select(key => (string)parts[key]).FirstOrDefault() ?? "";
        return source.StartsWith("file:", StringComparison.OrdinalIgnoreCase) ? source[5..].Split('?')[0] : source;
    }

    public ChangeFeed Named(string name) => _byName.GetOrAdd(name, static name => new(name));

    public ChangeFeed Of(DbContext context)
    {
        var connectionString = context.Database.GetConnectionString() ?? "";
        if (_byConnectionString.TryGetValue(connectionString, out var feed))
        {
            return feed;
        }

        if (_byConnectionString.Count >= MaxConnectionStrings)
        {
            _byConnectionString.Clear();
        }

        return _byConnectionString[connectionString] = Named(
            !tellsDatabasesApart ? "" : IsSqlite(context) ? Path.GetFileName(FileOf(connectionString)) : context.Database.GetDbConnection().Database ?? "");
    }
}
