namespace ActorReactive.Analyzers.Model;

/// <summary>Recognises changes that no reader hears of.</summary>
internal static class Mutations
{
    /// <summary>The field, property, local or collection that the operation changes without running any of the application's code.</summary>
    public static IOperation? Mutated(this IOperation operation) => operation.Target() switch
    {
        null => operation is IInvocationOperation call && IsMutator(call.TargetMethod.Name) && IsPlainCollection(call.Instance?.Type) ? call.Receiver() : null,
        IPropertyReferenceOperation { Property.IsIndexer: true } item => IsPlainCollection(item.Instance?.Type) ? item.Receiver() : null,
        IArrayElementReferenceOperation element => element.Receiver(),
        IMemberReferenceOperation { Instance: IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } } => null,
        IMemberReferenceOperation member => member.Member.IsPlain() && !Announces(member.Member.ContainingType) ? member : null,
        var other => other is ILocalReferenceOperation or IParameterReferenceOperation ? other : null,
    };

    private static bool IsMutator(string name) => name is "Add" or "AddRange" or "TryAdd" or "Insert" or "InsertRange" or "Remove" or "RemoveAt" or "RemoveAll" or "RemoveRange"
        or "RemoveWhere" or "Clear" or "Sort" or "Reverse" or "Push" or "Pop" or "Enqueue" or "Dequeue" or "UnionWith" or "ExceptWith" or "Append" or "AppendLine";

    // An interface could stand for a collection that announces its changes.
    private static bool IsPlainCollection(ITypeSymbol? type) =>
        type is { Name: "List" or "Dictionary" or "HashSet" or "SortedSet" or "SortedList" or "SortedDictionary" or "Queue" or "Stack" or "StringBuilder" or "ConcurrentDictionary" or "ConcurrentQueue" or "ConcurrentBag" }
        && type.IsFramework();

    private static bool Announces(INamedTypeSymbol type) => type.AllInterfaces.Any(face => face.Name == "INotifyPropertyChanged");
}
