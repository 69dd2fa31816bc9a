using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace ActorReactive.Data.Tests;

/// <summary>Sees the queries that EF Core sends asynchronously, which in these tests are the live ones, and can stall or break them.</summary>
internal sealed class Spy : DbCommandInterceptor
{
    private readonly ConcurrentQueue<string> _queries = [];

    public Func<string, CancellationToken, Task> Before { get; set; }

    /// <summary>The SQL of each execution since the last call.</summary>
    public List<string> Take()
    {
        List<string> taken = [];
        while (_queries.TryDequeue(out var sql))
        {
            taken.Add(sql);
        }

        return taken;
    }

    public override async ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
    {
        if (eventData.CommandSource is CommandSource.LinqQuery or CommandSource.FromSqlQuery)
        {
            _queries.Enqueue(command.CommandText);
            await (Before?.Invoke(command.CommandText, cancellationToken) ?? Task.CompletedTask);
        }

        return result;
    }
}
