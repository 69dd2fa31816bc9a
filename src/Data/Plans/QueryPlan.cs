using System.Linq.Expressions;
using System.Reflection;
using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Query;

namespace ActorReactive.Data.Plans;

/// <summary>
/// One LINQ query with its values left out, compiled in two halves. The first asks the reader's context for the values
/// of its query filters. The second runs on any context, with values that it is given, and so cannot take another tenant's.
/// </summary>
internal abstract class QueryPlan
{
    /// <summary>Start the tags by which a query says which tables it reads.</summary>
    public const string TableTag = "Reads table ", EntityTag = "Reads entity ";

    private bool _hasMentionedClock;

    protected QueryPlan(DbContext context, Expression query)
    {
        var compilation = context.GetService<IQueryCompilationContextFactory>().Create(async: true);
        var steps = context.GetService<QueryCompilationContextDependencies>();
        var translated = steps.QueryTranslationPreprocessorFactory.Create(compilation).Process(steps.Logger.QueryCompilationStarting(context, new(), query).Query);
        translated = steps.QueryableMethodTranslatingExpressionVisitorFactory.Create(compilation).Translate(translated);
        if (translated is not ShapedQueryExpression)
        {
            throw WriteInQuery();
        }

        var analysis = new ReadAnalysis();
        analysis.Visit(steps.QueryTranslationPostprocessorFactory.Create(compilation).Process(translated));
        var declared = compilation.Tags.SelectMany(tag => TablesIn(tag, context)).ToList();
        Reads = [.. analysis.Reads, .. declared.Select(table => new TableRead(table, null, []))];
        (IsOpaque, IsDeclared, UsesCulture) = (analysis.IsOpaque, declared.Count > 0, analysis.UsesCulture);
        Name = $"query of {(Reads.Length > 0 ? string.Join(", ", Reads.Select(read => read.Name).Distinct()) : "any table")}";
        ParameterTypes = new ParameterFinder(query).Types;
    }

    public string Name { get; }

    public TableRead[] Reads { get; }

    /// <inheritdoc cref="ReadAnalysis.IsOpaque"/>
    public bool IsOpaque { get; }

    /// <summary>Whether the application has said what its views and raw SQL read.</summary>
    public bool IsDeclared { get; }

    /// <inheritdoc cref="ReadAnalysis.UsesCulture"/>
    public bool UsesCulture { get; }

    /// <summary>The types of the captured values, as the query's code declares them.</summary>
    public Dictionary<string, Type> ParameterTypes { get; }

    public static QueryPlan Compile(DbContext context, Expression query)
    {
        var row = query.Type.IsAssignableTo(typeof(IQueryable))
            ? query.Type.GetInterfaces().Prepend(query.Type).First(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IQueryable<>)).GenericTypeArguments[0]
            : null;
        var type = row is null ? typeof(ValuePlan<>).MakeGenericType(query.Type) : typeof(ListPlan<>).MakeGenericType(row);
        return (QueryPlan)type.GetConstructors()[0].Invoke(BindingFlags.DoNotWrapExceptions, null, [context, query], null);
    }

    public static LiveQueryException WriteInQuery() =>
        new("The function of a live query may only read, with LINQ or FromSql, since it runs again at any time. Write in an event handler, with a context of its own.");

    /// <summary>True once, so that the log says once that this query reads the clock.</summary>
    public bool IsFirstMentionOfClock() => !Interlocked.Exchange(ref _hasMentionedClock, true);

    /// <summary>Adds the values that come from the context, such as a tenant's id, to those captured by the query.</summary>
    public abstract void AddContextValues(QueryContext query);

    /// <summary>The rows, or a single value as one row. It stops at the first row beyond <paramref name="maxRows"/>.</summary>
    public abstract Task<object?[]> RunAsync(QueryContext query, int maxRows);

    /// <summary>What the LINQ operator returns for these rows.</summary>
    public abstract object? ResultOf(object?[] rows);

    // EF Core's executor is a block that adds each value to the context's parameters, and then runs the query.
    private static (Action<QueryContext>? AddValues, Func<QueryContext, TResult> Run) Split<TResult>(DbContext context, Expression query)
    {
#pragma warning disable EF9100 // The entry points of precompiled queries. The package accepts one major version of EF Core.
        var executor = context.GetService<IQueryCompilationContextFactory>().Create(async: true).CreateQueryExecutorExpression<TResult>(query);
        executor = (Expression<Func<QueryContext, TResult>>)context.GetService<ILiftableConstantProcessor>().InlineConstants(executor, supportsPrecompiledQuery: false);
#pragma warning restore EF9100
        if (executor.Body is not BlockExpression { Variables: [], Expressions: [MethodCallExpression { Object: MemberExpression { Member.Name: nameof(QueryContext.Parameters) } }, ..] } block)
        {
            return (null, executor.Compile());
        }

        return (
            Expression.Lambda<Action<QueryContext>>(Expression.Block(block.Expressions.SkipLast(1)), executor.Parameters).Compile(),
            Expression.Lambda<Func<QueryContext, TResult>>(block.Result, executor.Parameters).Compile());
    }

    private static string[] TablesIn(string tag, DbContext context) =>
        tag.StartsWith(TableTag, StringComparison.Ordinal) ? [tag[TableTag.Length..]]
        : tag.StartsWith(EntityTag, StringComparison.Ordinal) ? ModelTables.Of(context.Model).TablesOf(tag[EntityTag.Length..])
        : [];

    private sealed class ListPlan<T>(DbContext context, Expression query) : QueryPlan(context, query)
    {
        private readonly (Action<QueryContext>? AddValues, Func<QueryContext, IAsyncEnumerable<T>> Run) _halves = Split<IAsyncEnumerable<T>>(context, query);

        public override void AddContextValues(QueryContext query) => _halves.AddValues?.Invoke(query);

        public override async Task<object?[]> RunAsync(QueryContext query, int maxRows)
        {
            List<object?> rows = [];
            await foreach (var row in _halves.Run(query).WithCancellation(query.CancellationToken).ConfigureAwait(false))
            {
                rows.Add(row);
                if (rows.Count > maxRows)
                {
                    break;
                }
            }

            return [.. rows];
        }

        public override object ResultOf(object?[] rows) => Array.AsReadOnly(Array.ConvertAll(rows, row => (T)row!));
    }

    private sealed class ValuePlan<T>(DbContext context, Expression query) : QueryPlan(context, query)
    {
        private readonly (Action<QueryContext>? AddValues, Func<QueryContext, Task<T>> Run) _halves = Split<Task<T>>(context, query);

        public override void AddContextValues(QueryContext query) => _halves.AddValues?.Invoke(query);

        public override async Task<object?[]> RunAsync(QueryContext query, int maxRows) => [await _halves.Run(query).ConfigureAwait(false)];

        public override object? ResultOf(object?[] rows) => rows[0];
    }

    private sealed class ParameterFinder : ExpressionVisitor
    {
        public ParameterFinder(Expression query) => Visit(query);

        public Dictionary<string, Type> Types { get; } = [];

        protected override Expression VisitExtension(Expression node)
        {
            if (node is QueryParameterExpression parameter)
            {
                Types[parameter.Name] = parameter.Type;
            }

            return base.VisitExtension(node);
        }
    }
}
