using System.Data.Common;
using LinqToDB;
using Npgsql;

namespace ActorReactive.State.Storage;

/// <summary>Two tables in a PostgreSQL database that exists already.</summary>
internal sealed class PostgresDatabase : StateDatabase
{
    // The advisory lock keeps nodes that start together from making the tables at once. Once they exist, no right to create is needed.
    // The trigger runs after the insert, so it sees every row that was there when an earlier one of that number was trimmed.
    private const string Schema = $"""
        DO $setup$ BEGIN
            PERFORM pg_advisory_xact_lock(7420001);
            IF to_regclass('shared_journal') IS NOT NULL THEN RETURN; END IF;
            CREATE TABLE IF NOT EXISTS shared_journal (
                ordering bigint GENERATED ALWAYS AS IDENTITY, persistence_id text NOT NULL, sequence_number bigint NOT NULL,
                deleted boolean NOT NULL, created bigint NOT NULL, tags text, message bytea NOT NULL,
                identifier integer, manifest text, writer_uuid text, PRIMARY KEY (persistence_id, sequence_number));
            CREATE TABLE IF NOT EXISTS shared_snapshot (
                persistence_id text NOT NULL, sequence_number bigint NOT NULL, created bigint NOT NULL,
                snapshot bytea, manifest text, serializer_id integer, PRIMARY KEY (persistence_id, sequence_number));
            CREATE OR REPLACE FUNCTION shared_journal_fence() RETURNS trigger LANGUAGE plpgsql AS $fence$ BEGIN
                IF EXISTS (SELECT 1 FROM shared_journal WHERE persistence_id = NEW.persistence_id AND sequence_number > NEW.sequence_number) THEN
                    RAISE EXCEPTION '{StaleOwnerError}';
                END IF;
                RETURN NULL;
            END $fence$;
            CREATE OR REPLACE TRIGGER shared_journal_fence AFTER INSERT ON shared_journal FOR EACH ROW EXECUTE FUNCTION shared_journal_fence();
        END $setup$
        """;

    private readonly NpgsqlConnectionStringBuilder _settings;

    public PostgresDatabase(string connectionString)
    {
        _settings = Parse(connectionString);
        Connection = new DataOptions().UseConnectionString(ProviderName.PostgreSQL15, _settings.ConnectionString);
    }

    public override DataOptions Connection { get; }

    protected override int ParallelWrites => 4;

    public override bool IsTransient(Exception error) => error is NpgsqlException { IsTransient: true } or System.Net.Sockets.SocketException;

    public override void Close()
    {
        using var connection = new NpgsqlConnection(_settings.ConnectionString);
        NpgsqlConnection.ClearPool(connection);
    }

    public override string ToString() => $"PostgreSQL at {_settings.Host}:{_settings.Port}";

    protected override DbConnection Connect() => new NpgsqlConnection(_settings.ConnectionString);

    protected override async Task CreateTablesAsync()
    {
        using var connection = new NpgsqlConnection(_settings.ConnectionString);
        await connection.OpenAsync().ConfigureAwait(false);
        using var command = new NpgsqlCommand(Schema, connection);
        await command.ExecuteNonQueryAsync().ConfigureAwait(false);
    }

    private static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            if (new NpgsqlConnectionStringBuilder(connectionString) is { Host.Length: > 0 } settings)
            {
                return settings;
            }
        }
        catch (Exception error) when (error is ArgumentException or KeyNotFoundException or FormatException)
        {
            // Npgsql's message can quote the text, password and all.
        }

        throw new ArgumentException(
            "The database must be a PostgreSQL connection string, such as \"Host=localhost;Port=5432;Database=app;Username=app;Password=...\". A postgres:// URL is not one. Leave it out to use SQLite.");
    }
}
