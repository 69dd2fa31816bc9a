namespace ActorReactive.Analyzers.Model;

/// <summary>Tells reactive reads and writes from other operations. The value that is read or written is the operation's receiver.</summary>
internal static class Accesses
{
    public static bool IsRead(this IOperation operation)
    {
        if (operation is IConversionOperation { Operand.Type: var source })
        {
            return (source.IsReactiveCollection() || source.IsStored()) && operation.Parent switch
            {
                IArgumentOperation { Parent: { } call } => call.Member()?.IsFramework() == true && call.Member()!.Name is not ("ThrowIfNull" or "KeepAlive"),
                var other => other is IForEachLoopOperation,
            };
        }

        return operation is IInvocationOperation or IPropertyReferenceOperation && !operation.IsTarget() && Names(operation) switch
        {
            ("ReactiveVariable" or "DerivedValue" or "AsyncDerivedValue" or "ReactiveTask" or "SharedVariable" or "ReactiveObject", var name) =>
                name is "Get" or "GetValue" or "IsLoading" or "IsCompleted" or "Exception",
            ("ReactiveList" or "ReactiveDictionary" or "ReactiveSet" or "SharedDictionary", var name) =>
                name is "this[]" or "Count" or "Keys" or "Values" or "Contains" or "ContainsKey" or "TryGetValue" or "IndexOf" or "GetEnumerator",
            ("ReactiveDependency", "Depend") or ("LiveDatabase" or "ILiveQueries", "List" or "Value") or ("Tab", "Query" or "Route") => true,
            ("ReactiveForm", "Model" or "IsValid" or "IsEdited") => true,
            _ => false,
        };
    }

    /// <summary>A write to a variable or collection in memory: a call, or an indexer that is assigned to.</summary>
    public static bool IsWrite(this IOperation operation) => operation switch
    {
        IInvocationOperation { TargetMethod: var method } => method.ContainingType.IsWritable() && method.Name is "Set" or "SetValue" or "Update" or "Add" or "AddRange"
            or "AddOrUpdate" or "TryAdd" or "Insert" or "Move" or "Swap" or "Remove" or "RemoveAt" or "RemoveAll" or "ReplaceAll" or "Clear" or "UpdateWhere",
        IPropertyReferenceOperation { Property: { IsIndexer: true } indexer } => indexer.ContainingType.IsWritable() && operation.IsTarget(),
        _ => false,
    };

    public static bool IsStoredWrite(this IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "SetAsync" or "UpdateAsync" or "RemoveAsync" } method } && method.ContainingType.IsStored();

    public static bool IsDatabaseWrite(this IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: var method } && method.IsFramework()
        && method.Name.Replace("Async", "") is "SaveChanges" or "ExecuteUpdate" or "ExecuteDelete" or "ExecuteSql" or "ExecuteSqlRaw" or "ExecuteSqlInterpolated";

    /// <summary>Whether it is a call of ours that can make a reader run again. Unknown ones count, so as to raise no false alarm.</summary>
    public static bool MayNotify(this IOperation operation) => operation switch
    {
        IInvocationOperation => !operation.IsRead() && Names(operation) is not ((null, _) or ("Tab", "Focus" or "SelectText" or "ScrollIntoView" or "AfterUpdateAsync" or "CallAsync")
            or ("ReactiveScope", _) or ("DomEvent", _) or ("Html", _)),
        IPropertyReferenceOperation or IMethodReferenceOperation => (operation.IsTarget() || operation is IMethodReferenceOperation) && operation.Member()!.IsOurs(),
        _ => false,
    };

    /// <summary>The names of the type and the member, where the type is ours.</summary>
    public static (string? Type, string? Member) Names(this IOperation operation) =>
        operation.Member() is { } member && member.IsOurs() ? (member.ContainingType?.Name, member.Name) : default;
}
