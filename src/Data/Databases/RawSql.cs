using System.Data.Common;

namespace ActorReactive.Data.Databases;

/// <summary>The package's own statements. They bypass EF Core, so that they are neither logged nor taken for the application's.</summary>
internal static class RawSql
{
    public static async Task ExecuteAsync(this DbConnection connection, string sql, CancellationToken cancellation, int? timeoutSeconds = null)
    {
        using var command = connection.CreateCommand();
        (command.CommandText, command.CommandTimeout) = (sql, timeoutSeconds ?? command.CommandTimeout);
        await command.ExecuteNonQueryAsync(cancellation).ConfigureAwait(false);
    }

    /// <summary>The parameter, if given, is <c>@p</c>.</summary>
    public static async Task<List<object[]>> QueryAsync(this DbConnection connection, string sql, CancellationToken cancellation, object? parameter = null)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        if (parameter is not null)
        {
            var added = command.CreateParameter();
            (added.ParameterName, added.Value) = ("@p", parameter);
            command.Parameters.Add(added);
        }

        return await command.ReadAllAsync(cancellation).ConfigureAwait(false);
    }

    public static async Task<List<object[]>> ReadAllAsync(this DbCommand command, CancellationToken cancellation, int most = int.MaxValue)
    {
        using var reader = await command.ExecuteReaderAsync(cancellation).ConfigureAwait(false);
        List<object[]> rows = [];
        while (rows.Count < most && await reader.ReadAsync(cancellation).ConfigureAwait(false))
        {
            rows.Add(new object[reader.FieldCount]);
            reader.GetValues(rows[^1]);
        }

        return rows;
    }

    public static string Name(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    public static string Text(string text) => $"'{text.Replace("'", "''")}'";
}
