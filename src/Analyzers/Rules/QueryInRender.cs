namespace ActorReactive.Analyzers.Rules;

internal sealed class QueryInRender() : Rule(
    Ids.QueryInRender,
    "A render queries the database directly",
    "This query blocks {0}, and will not run again when the data changes. Read it with List or Value of a LiveDatabase, from the package ActorReactive.Data.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from operation in code.Operations
        let query = Executed(operation)
        where query is not null && IsFromDatabase(query, code)
        let role = code.RoleOf(operation, Role.Render | Role.Derived, unless: Role.LiveQuery)
        where role != Role.None && !IsWiredByHand(operation, code)
        select At(operation is IForEachLoopOperation ? query : operation, Describe(role));

    private static IOperation? Executed(IOperation operation) => operation switch
    {
        IForEachLoopOperation loop => loop.Collection.Bare(),
        IInvocationOperation { TargetMethod: { ContainingType.Name: "Queryable" or "Enumerable" } or { Name: "Find" } } when !IsQuery(operation.Type) => operation.Receiver(),
        IConversionOperation { Parent: IArgumentOperation { Parent: { } call } } when call.Type.Inherits("DomContent") && call.Member()?.IsOurs() == true && !IsQuery(operation.Type) => operation.Receiver(),
        _ => null,
    };

    private static bool IsQuery(ITypeSymbol? type) => type is not null && (type.Name == "IQueryable" || type.AllInterfaces.Any(face => face.Name == "IQueryable"));

    private static bool IsFromDatabase(IOperation query, TypeBody code) =>
        IsQuery(query.Type) && ((query.Type!.Name == "DbSet" && query.Type.IsFramework()) || (code.Resolve(query) is var source && (source != query ? source : query.Receiver()) is { } inner && IsFromDatabase(inner, code)));

    private static bool IsWiredByHand(IOperation query, TypeBody code) => code.Around(query).Any(other => other.Names() is ("ReactiveDependency", "Depend"));
}
