using System.Data;
using System.Data.Common;
using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Databases;

/// <summary>What differs between databases. This class is for any provider, and knows only what the model says.</summary>
internal class Dialect(IsolationLevel isolation)
{
    /// <summary>Whether <see cref="BeginAsync"/> fixes the moment that is read. If not, any later query may.</summary>
    public virtual bool FixesMoment => false;

    /// <summary>A query whose one value differs after any change of the schema.</summary>
    public virtual string? VersionSql => null;

    /// <summary>A query for the facts of a <see cref="Catalog"/>.</summary>
    public virtual string? CatalogSql => null;

    public static Dialect Of(DbContext context, IsolationLevel isolation) =>
        ChangeFeeds.IsSqlite(context) ? new SqliteDialect() : context.Database.ProviderName == "Npgsql.EntityFrameworkCore.PostgreSQL" ? new PostgresDialect() : new Dialect(isolation);

    /// <summary>Null if the database cannot be watched.</summary>
    public virtual ChangeLog? CreateLog() => null;

    /// <summary>A connection to the same database, for a context whose own connection is the application's and may be in use.</summary>
    public virtual DbConnection Duplicate(DbConnection connection)
    {
        if (connection is ICloneable cloneable)
        {
            return (DbConnection)cloneable.Clone();
        }

        var duplicate = (DbConnection)Activator.CreateInstance(connection.GetType())!;
        duplicate.ConnectionString = connection.ConnectionString;
        return duplicate;
    }

    public virtual Task BeginAsync(DbContext context, CancellationToken cancellation) => context.Database.BeginTransactionAsync(isolation, cancellation);

    /// <summary>Makes the transaction usable after a query failed. It throws if the database or the snapshot is gone.</summary>
    public virtual Task RecoverAsync(DbConnection connection, CancellationToken cancellation) =>
        connection.State == ConnectionState.Open ? Task.CompletedTask : throw new InvalidOperationException("The connection to the database was lost.");

    /// <summary>Ends a transaction that disposing the context would not.</summary>
    public virtual Task EndAsync(DbConnection connection) => Task.CompletedTask;

    /// <summary>Stops the running query where cancelling its token does not.</summary>
    public virtual void Interrupt(DbConnection connection)
    {
    }

    /// <summary>Whether the same query may well succeed in a moment.</summary>
    public virtual bool IsPassing(Exception error) => error is DbException { IsTransient: true } || (error.InnerException is { } cause && IsPassing(cause));
}
