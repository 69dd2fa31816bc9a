namespace ActorReactive.Analyzers.Rules;

internal sealed class ChangedInPlace() : Rule(
    Ids.ChangedInPlace,
    "A value is changed in place",
    "This changes an object inside '{0}', which no reader will notice. Store a changed copy, or make what changes reactive itself.")
{
    private const int MaxSteps = 12;

    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from change in code.Operations
        let changed = change.Mutated() is var mutated && mutated == change.Target() ? mutated?.Receiver() : mutated
        where changed is { Type.IsReferenceType: true }
        let source = SourceOf(changed, code, MaxSteps)
        where source is not null && !IsSettingUp(change, code) && !Around(change, code).Any(other => Tells(other, source, code))
        select At(change, Quote(source.Type.IsReactiveCollection() ? source : source.Receiver()));

    /// <summary>The read, update or reactive collection that the object came out of.</summary>
    private static IOperation? SourceOf(IOperation? value, TypeBody code, int steps) => steps == 0 ? null : value switch
    {
        null => null,
        _ when value.IsRead() && value.Member()?.Name is "Get" or "this[]" or "Values" => value.Receiver()?.Type is var holder && (holder.IsWritable() || holder.IsStored()) ? value : null,
        ILocalReferenceOperation { Local: var local } => code.Resolve(value) is var resolved && resolved != value ? SourceOf(resolved, code, steps - 1) : Bound(local, code, steps - 1),
        IParameterReferenceOperation { Parameter: { Ordinal: 0 } parameter } => Handed(parameter, value, code),
        IInvocationOperation { TargetMethod: { Name: "First" or "FirstOrDefault" or "Single" or "SingleOrDefault" or "Last" or "LastOrDefault" or "ElementAt" or "Find" } method } when method.IsFramework() =>
            ItemsOf(value.Receiver(), code, steps - 1),
        IArrayElementReferenceOperation or IFieldReferenceOperation => SourceOf(value.Receiver(), code, steps - 1),
        IPropertyReferenceOperation { Property: var property } when property.IsPlain() || property.IsFramework() => SourceOf(value.Receiver(), code, steps - 1),
        _ => null,
    };

    private static IOperation? ItemsOf(IOperation? items, TypeBody code, int steps) => items switch
    {
        _ when items?.Type.IsReactiveCollection() == true => items.Parent as IConversionOperation,
        IInvocationOperation { TargetMethod.Name: "Where" or "OrderBy" or "OrderByDescending" or "Take" or "Skip" or "ToList" or "ToArray" } => ItemsOf(items.Receiver(), code, steps),
        _ => SourceOf(items, code, steps),
    };

    // The variable of a foreach, or of TryGetValue.
    private static IOperation? Bound(ILocalSymbol local, TypeBody code, int steps) =>
        code.DeclaratorOf(local)?.Parent is IForEachLoopOperation loop ? ItemsOf(loop.Collection.Bare(), code, steps)
        : code.ReferencesTo(local).Where(use => use.IsTarget() || use.Parent is IDeclarationExpressionOperation).ToList() is [{ Parent.Parent.Parent: { } call }] && call.IsRead() ? call
        : null;

    // The parameter of a row, or of an update function that gives the same object back.
    private static IOperation? Handed(IParameterSymbol parameter, IOperation use, TypeBody code)
    {
        if (use.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault(outer => outer.Symbol.Is(parameter.ContainingSymbol)) is not { } lambda
            || lambda.Parent?.Consumer() is not IArgumentOperation { Parent: IInvocationOperation call }
            || lambda.Descendants().Any(inner => inner.Target() is IParameterReferenceOperation assigned && assigned.Parameter.Is(parameter)))
        {
            return null;
        }

        if (call.IsWrite())
        {
            return code.Callee(lambda)!.Operations.OfType<IReturnOperation>().All(exit => exit.ReturnedValue?.Bare() is IParameterReferenceOperation same && same.Parameter.Is(parameter)) ? call : null;
        }

        return !code.RunsIn(use, Role.Handler) ? null
            : call.Names() is ("Live", "Repeat") && call.Arguments[0].Value.Bare().Type.IsReactiveCollection() ? call.Arguments[0].Value
            : call.TargetMethod is { Name: "Select", ContainingType.Name: "Enumerable" } ? ItemsOf(call.Receiver(), code, MaxSteps / 2)
            : null;
    }

    // Nothing has read the value yet.
    private static bool IsSettingUp(IOperation change, TypeBody code) =>
        code.WithCallers(code.FunctionOf(change)).Any(function => function.Symbol.Name is ".ctor" or ".cctor" or "WillMount" or "Main" or "<Main>$"
            && !function.Operations.Exists(other => other.Names().Member == "Autorun" && other.Precedes(change)));

    private static IEnumerable<IOperation> Around(IOperation change, TypeBody code) =>
        code.Around(code.FunctionOf(change).Lambda is { } lambda && Entry.OfDelegate(lambda).Role == Role.Update ? lambda : change);

    // Storing the same object again is no change.
    private static bool Tells(IOperation operation, IOperation source, TypeBody code)
    {
        var stored = operation switch
        {
            IInvocationOperation { TargetMethod.Name: "Set", Arguments: [var argument] } => argument.Value,
            IPropertyReferenceOperation { Parent: ISimpleAssignmentOperation assignment } => assignment.Value,
            _ => null,
        };
        return operation != source && operation.MayNotify() && !(stored is not null && code.Resolve(stored) == source && Place.Of(source.Receiver())?.IsAt(operation.Receiver()) == true);
    }
}
