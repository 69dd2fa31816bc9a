using System.Data.Common;
using ActorReactive.State.Tests;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace ActorReactive.Data.Tests;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>The one PostgreSQL server of these tests, and a seeded database of each kind from which every test's own is copied.</summary>
public sealed class Servers : IAsyncLifetime
{
    private readonly string _folder = Directory.CreateTempSubdirectory("live-queries").FullName;
    private readonly Lazy<Task> _sqlite;
    private readonly Lazy<Task> _postgres;
    private int _count;

    public Servers() => (_sqlite, _postgres) = (new(() => SeedAsync(Engine.Sqlite)), new(() => SeedAsync(Engine.Postgres)));

    internal Postgres Postgres { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Postgres.DisposeAsync();
        SqliteConnection.ClearAllPools();
        Directory.Delete(_folder, recursive: true);
    }

    internal async Task<TestDatabase> CreateAsync(Engine engine)
    {
        var name = $"desk{Interlocked.Increment(ref _count)}";
        await (engine == Engine.Sqlite ? _sqlite : _postgres).Value;
        if (engine == Engine.Sqlite)
        {
            File.Copy(Path.Combine(_folder, "seed"), Path.Combine(_folder, name));
        }
        else
        {
            await new TestDatabase(engine, Postgres.ConnectionString + ";Pooling=false").ExecuteAsync($"CREATE DATABASE {name} TEMPLATE seed");
        }

        return Named(engine, name);
    }

    private TestDatabase Named(Engine engine, string name) =>
        new(engine, engine == Engine.Sqlite ? $"Data Source={Path.Combine(_folder, name)}" : $"{Postgres.ConnectionString};Database={name}");

    private async Task SeedAsync(Engine engine)
    {
        if (engine == Engine.Postgres)
        {
            await Postgres.CreateAsync();
            await new TestDatabase(engine, Postgres.ConnectionString + ";Pooling=false").ExecuteAsync("ALTER SYSTEM SET fsync = off");
            await new TestDatabase(engine, Postgres.ConnectionString + ";Pooling=false").ExecuteAsync("SELECT pg_reload_conf()");
        }

        var seed = Named(engine, "seed");
        await using var desk = (seed with { ConnectionString = seed.ConnectionString + ";Pooling=false" }).Outsider();
        await desk.CreateAsync();
    }
}

[CollectionDefinition(nameof(Servers))]
public sealed class ServersDefinition : ICollectionFixture<Servers>;

internal sealed record TestDatabase(Engine Engine, string ConnectionString)
{
    public DbContextOptionsBuilder Use(DbContextOptionsBuilder options) => Engine == Engine.Sqlite ? options.UseSqlite(ConnectionString) : options.UseNpgsql(ConnectionString);

    /// <summary>A context that no application knows of, like another program's.</summary>
    public Desk Outsider(int tenant = 1) => new((DbContextOptions<Desk>)Use(new DbContextOptionsBuilder<Desk>()).Options, new() { Id = tenant });

    public DbConnection Connect() => Engine == Engine.Sqlite ? new SqliteConnection(ConnectionString) : new NpgsqlConnection(ConnectionString);

    /// <summary>Runs SQL as another program would, and gives its first value.</summary>
    public async Task<object> ExecuteAsync(string sql)
    {
        await using var connection = Connect();
        await connection.OpenAsync();
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        return await command.ExecuteScalarAsync();
    }

    public void CloseConnections()
    {
        using var connection = Connect();
        if (connection is NpgsqlConnection postgres)
        {
            NpgsqlConnection.ClearPool(postgres);
        }
    }
}
