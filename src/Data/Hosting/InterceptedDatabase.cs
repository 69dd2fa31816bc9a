using System.Linq.Expressions;
using ActorReactive.Data.Changes;
using ActorReactive.Data.Plans;
using ActorReactive.Data.Reading;
using ActorReactive.Data.Writes;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;

namespace ActorReactive.Data.Hosting;

/// <summary>
/// Stands where EF Core hands work to the database. Only here are a save's entries final, owned and joining ones included,
/// and only here can a query that is about to execute be answered from elsewhere.
/// </summary>
internal sealed class InterceptedDatabase(DatabaseDependencies dependencies, RelationalDatabaseDependencies relational, IDbContextOptions options) : RelationalDatabase(dependencies, relational)
{
    private WriteTracker Writes => field ??= options.FindExtension<CoreOptionsExtension>()!.Interceptors!.OfType<CommandInterceptor>().Last().Writes;

    // EF Core caches the function for all contexts, so it must not hold this one.
    public override Func<QueryContext, TResult> CompileQuery<TResult>(Expression query, bool async) =>
        new CompiledQuery<TResult>(query, async, Evaluation.Current is null ? base.CompileQuery<TResult>(query, async) : null).Execute;

    public override int SaveChanges(IList<IUpdateEntry> entries)
    {
        var save = new Save(Writes, entries);
        int saved;
        try
        {
            saved = base.SaveChanges(entries);
        }
        catch (Exception error)
        {
            save.Fail(error);
            throw;
        }

        WriteTracker.WaitUnlessOnPage(save.Finish());
        return saved;
    }

    public override async Task<int> SaveChangesAsync(IList<IUpdateEntry> entries, CancellationToken cancellationToken = default)
    {
        var save = new Save(Writes, entries);
        int saved;
        try
        {
            saved = await base.SaveChangesAsync(entries, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            save.Fail(error);
            throw;
        }

        await save.Finish().ConfigureAwait(false);
        return saved;
    }

    private Func<QueryContext, TResult> CompileAsUsual<TResult>(Expression query, bool async) => base.CompileQuery<TResult>(query, async);

    private sealed class CompiledQuery<TResult>(Expression query, bool async, Func<QueryContext, TResult>? usual)
    {
        private readonly Lock _lock = new();
        private QueryPlan? _plan;

        public TResult Execute(QueryContext asked)
        {
            var evaluation = Evaluation.Current;
            if (evaluation?.Context != asked.Context)
            {
                evaluation?.Strayed();
                return (usual ??= ((InterceptedDatabase)asked.Context.GetService<IDatabase>()).CompileAsUsual<TResult>(query, async))(asked);
            }

            return async
                ? throw new LiveQueryException("The function of a live query is synchronous, and never waits for the database. Use Count for CountAsync, and so on.")
                : (TResult)evaluation!.Read(_plan ?? Compile(asked.Context), asked)!;
        }

        // Questions are equal only if they have the same plan, so there must be just one.
        private QueryPlan Compile(DbContext context)
        {
            lock (_lock)
            {
                return _plan ??= QueryPlan.Compile(context, query);
            }
        }
    }

    private readonly struct Save
    {
        private readonly WriteTracker _writes;
        private readonly IList<IUpdateEntry> _entries;
        private readonly DbContext _context;
        private readonly ChangeFeed _feed;
        private readonly ChangeSet _changes;
        private readonly Write? _write;
        private readonly bool _awaitsKeys;

        // While nobody reads, a save is not looked into. A reader that comes before it commits then runs everything again.
        public Save(WriteTracker writes, IList<IUpdateEntry> entries)
        {
            (_writes, _entries, _context) = (writes, entries, entries[0].Context);
            _feed = writes.Feeds.Of(_context);
            _changes = _feed.IsRead ? SavedEntries.Describe(entries, isSaved: false, out _awaitsKeys) : ChangeSet.Everything();
            _write = WriteTracker.Begin(_context, _feed, _changes, _awaitsKeys);
        }

        public Task Finish() => _writes.Finish(_context, _feed, _write, _awaitsKeys ? SavedEntries.Describe(_entries, isSaved: true, out _) : _changes);

        public void Fail(Exception error) => _writes.Fail(_context, _feed, _write, _changes, error);
    }
}
