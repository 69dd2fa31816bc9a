namespace ActorReactive.Analyzers.Rules;

internal sealed class PlainState() : Rule(
    Ids.PlainState,
    "A handler changes plain state that a render shows",
    "The page will not update when '{0}' changes here, because it is not reactive. Keep it in a {1}.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from operation in code.Operations
        let mutated = operation.Mutated()
        where mutated is not null && ComesAfterRender(operation, code) && !code.RunsIn(operation, Role.Render)
        let place = Place.Of(mutated)
        where place is not null && Outlives(place, operation, code) && code.Operations.Exists(other => Shows(other, place, code) && (mutated == operation.Target() || !IsHandedOn(other, code))) && !MayRenderAnyway(operation, code)
        select At(operation, place, Cure(mutated.Type));

    private static string Cure(ITypeSymbol? type) => type?.Name switch
    {
        "List" => "ReactiveList",
        "Dictionary" => "ReactiveDictionary",
        "HashSet" => "ReactiveSet",
        _ => "ReactiveVariable",
    };

    private static bool ComesAfterRender(IOperation change, TypeBody code) =>
        code.RunsIn(change, Role.Handler) || (code.RunsIn(change, Role.Lifecycle) && code.FunctionOf(change).AwaitsBefore(change).Any());

    // Whoever is given a list may only want to add to it.
    private static bool IsHandedOn(IOperation read, TypeBody code) =>
        read.Consumer() is ISimpleAssignmentOperation || (read.Consumer() is IArgumentOperation { Parent: { } call } && (call is IObjectCreationOperation || IsForeignCall(call, code)));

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

    // The change shows if something that a render reads changes with it.
    private static bool MayRenderAnyway(IOperation change, TypeBody code)
    {
        var handler = code.Around(change).ToList();
        var render = code.Operations.FindAll(operation => (operation.Member() is not null || operation.Type.IsWritable() || operation.IsRead()) && code.RunsIn(operation, Role.Render));
        var readsOthersState = render.Exists(operation => MayReadOthersState(operation, code));
        var readsAny = readsOthersState || render.Exists(operation => operation.IsRead() || operation.Type.IsWritable());
        return handler.Exists(operation => operation.MayNotify() ? readsAny || !operation.IsWrite() : CallsOut(operation, code) && readsOthersState)
            || handler.Exists(operation => operation is IInvocationOperation { TargetMethod.MethodKind: MethodKind.DelegateInvoke })
            || render.Exists(operation => operation.Names().Type == "ReactiveClock")
            || SharesEventWithForm(change, render, code);
    }

    // Besides the application's own code, a save reaches live queries, and a subject or a task its reactive readers.
    private static bool CallsOut(IOperation operation, TypeBody code) =>
        IsForeignCall(operation, code) || operation.IsDatabaseWrite() || operation.Member()?.Name is "SetResult" or "TrySetResult" or "OnNext" or "TryWrite";

    // A submit changes the form's own state, and an edit that of a bound control, in the same batch.
    private static bool SharesEventWithForm(IOperation change, List<IOperation> render, TypeBody code)
    {
        var callers = code.WithCallers(code.FunctionOf(change));
        var hasBinding = render.Exists(operation => operation.Names() is ("ReactiveForm", _) or ("DomElement" or "ElementEvents", "Value" or "Checked"));
        return !code.FunctionOf(change).AwaitsBefore(change).Any() && code.Operations.Exists(operation =>
            operation.Parent is IDelegateCreationOperation { Parent: IArgumentOperation { Parent: { } call } } && callers.Contains(code.Callee(operation)!)
            && (call.Names().Type == "ReactiveForm" || (hasBinding && call.Names().Member is "OnInput" or "OnChange")));
    }

    private static bool IsForeignCall(IOperation operation, TypeBody code) =>
        operation is IInvocationOperation or IPropertyReferenceOperation && operation.Member() is { } member
        && !member.IsFramework() && !member.IsOurs() && !member.IsPlain() && code.Callee(operation) is null;

    private static bool MayReadOthersState(IOperation operation, TypeBody code) => operation switch
    {
        _ when operation.Names() is ("Component", "Props") or ("Tab", "User") or ("Presence" or "Visit", _) => true,

        // A static method that builds markup, such as a site's frame, is taken to read nothing.
        _ when IsForeignCall(operation, code) => !(operation.Member()!.IsStatic && operation.Type.Inherits("DomContent")),
        IMemberReferenceOperation { Type: { } type, Member: var member } when type.OurName() is not (null or "Tab" or "Layout") && !type.Inherits("DomContent") =>
            !(type.IsWritable() && member.DeclaredAccessibility == Accessibility.Private && IsMadeHere(member, code)),
        _ => operation.IsRead() && Place.Of(operation.Receiver())?.Root is not IFieldSymbol,
    };

    private static bool IsMadeHere(ISymbol member, TypeBody code) =>
        code.Operations.Exists(operation => operation is ISymbolInitializerOperation initializer && code.FunctionOf(initializer.Value).Symbol.Is(member) && initializer.Value.Bare() is IObjectCreationOperation);
}
