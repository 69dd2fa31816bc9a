namespace ActorReactive.Analyzers.Rules;

internal sealed class PlainState() : Rule(
    Ids.PlainState,
    "A handler changes plain state that a render shows",
    "The page will not update when '{0}' changes here, because it is not reactive. Keep it in a {1}.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from operation in code.Operations
        let mutated = operation.Mutated()
        where mutated is not null && code.RunsIn(operation, Role.Handler) && !code.RunsIn(operation, Role.Render)
        let place = Place.Of(mutated)
        where place is not null && Outlives(place, operation, code) && code.Operations.Exists(other => Shows(other, place, code)) && !MayRenderAnyway(operation, code)
        select At(operation, place, Cure(mutated.Type));

    private static string Cure(ITypeSymbol? type) => type?.Name switch
    {
        "List" => "ReactiveList",
        "Dictionary" => "ReactiveDictionary",
        "HashSet" => "ReactiveSet",
        _ => "ReactiveVariable",
    };

    // A local of the render counts. The items of a reactive collection have a rule of their own.
    private static bool Outlives(Place place, IOperation change, TypeBody code) => place.Root switch
    {
        ILocalSymbol local => place.Steps.Length == 1 && !local.ContainingSymbol.Is(code.FunctionOf(change).Symbol),
        IParameterSymbol parameter => parameter.ContainingSymbol.Name == ".ctor",
        _ => true,
    };

    private static bool Shows(IOperation read, Place place, TypeBody code) =>
        read is IMemberReferenceOperation or ILocalReferenceOperation or IParameterReferenceOperation
        && place.IsAt(read) && !read.IsTarget() && read.Parent is not IMethodReferenceOperation && read.Parent?.Mutated() != read && read.Type?.TypeKind != TypeKind.Delegate
        && code.RunsIn(read, Role.Render, unless: Role.Untracked) && IsBesideHandlers(read, code, []);

    // A branch with no handler in it, such as a wizard's summary, may come on screen only after the change.
    private static bool IsBesideHandlers(IOperation operation, TypeBody code, HashSet<Function> visited)
    {
        var function = code.FunctionOf(operation);
        var branch = operation.Branches().FirstOrDefault() ?? (function.IsConditional(operation) ? operation.AncestorsInFunction().OfType<IReturnOperation>().FirstOrDefault() : null);
        if (branch is not null || function.Lambda?.Parent?.Consumer() is IArgumentOperation { Parameter.Name: "content", Parent: IInvocationOperation { TargetMethod.Name: "Visible" } })
        {
            return (branch ?? function.Lambda!).Descendants().Any(inner => inner is IAnonymousFunctionOperation or IMethodReferenceOperation && Entry.OfDelegate(inner).Role == Role.Handler);
        }

        return visited.Add(function) && code.EntriesOf(function).Any(entry => entry.Role == Role.Render || (entry.Caller is { } caller && IsBesideHandlers(caller, code, visited)));
    }

    // The change shows if the handler also changes something that a render reads.
    private static bool MayRenderAnyway(IOperation change, TypeBody code)
    {
        var handler = code.Around(change).ToList();
        var render = code.Operations.Where(operation => operation.Member() is not null && code.RunsIn(operation, Role.Render)).ToList();
        return handler.Exists(operation => operation.MayNotify() || operation is IInvocationOperation { TargetMethod.MethodKind: MethodKind.DelegateInvoke })
            || render.Exists(operation => operation.Names().Type == "ReactiveClock") || IsPartOfSubmit(change, code)
            || (handler.Exists(operation => IsForeignCall(operation, code) || operation.Member()?.Name is "SaveChanges" or "SaveChangesAsync" or "ExecuteUpdateAsync" or "ExecuteDeleteAsync" or "SetResult" or "OnNext")
                && render.Exists(operation => MayReadOthersState(operation, code)));
    }

    // A submit changes the form's own state, in the batch that lasts until the first await.
    private static bool IsPartOfSubmit(IOperation change, TypeBody code)
    {
        var callers = code.WithCallers(code.FunctionOf(change));
        return !code.FunctionOf(change).AwaitsBefore(change).Any() && code.Operations.Exists(operation =>
            operation.Parent is IDelegateCreationOperation { Parent: IArgumentOperation { Parent: { } call } } && call.Names().Type == "ReactiveForm" && callers.Contains(code.Callee(operation)!));
    }

    private static bool IsForeignCall(IOperation operation, TypeBody code) =>
        operation is IInvocationOperation or IPropertyReferenceOperation && operation.Member() is { } member
        && !member.IsFramework() && !member.IsOurs() && !member.IsPlain() && code.Callee(operation) is null;

    private static bool MayReadOthersState(IOperation operation, TypeBody code) =>
        operation.Names() is ("Component", "Props") or ("Tab", "User") or ("Presence" or "Visit", _)
        || (IsForeignCall(operation, code) && !(operation.Member()!.IsStatic && operation.Type.Inherits("DomContent")))
        || (operation.Type?.IsOurs() == true && operation is IFieldReferenceOperation or IPropertyReferenceOperation or IParameterReferenceOperation && !operation.Type.Inherits("DomContent")
            && operation.Type.Name is not ("Tab" or "Layout") && !(operation.Type.IsWritable() && operation.Member() is { DeclaredAccessibility: Accessibility.Private } own && IsMadeHere(own, code)))
        || (operation.IsRead() && Place.Of(operation.Receiver())?.Root is not IFieldSymbol);

    private static bool IsMadeHere(ISymbol member, TypeBody code) =>
        code.Operations.Exists(operation => operation is ISymbolInitializerOperation initializer && code.FunctionOf(initializer.Value).Symbol.Is(member) && initializer.Value.Bare() is IObjectCreationOperation);
}
