namespace ActorReactive.Analyzers.Rules;

internal sealed class EarlyVerdict() : Rule(
    Ids.EarlyVerdict,
    "The result of a shared collection's change is used before it is final",
    "In {0}, the result of {1} is provisional: two callers can both be told that they changed '{2}'. Call it inside ReactiveScope.Transaction.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from call in code.Operations.OfType<IInvocationOperation>()
        where call.IsWrite() && !call.TargetMethod.ReturnsVoid && call.IsResultUsed() && !code.RunsIn(call, Role.Transaction) && !IsToggle(call)
        let role = code.RoleOf(call, Role.AnyBatch)
        let place = Place.Of(call.Receiver())
        where role != Role.None && place is not null && registrations.IsShared(place)
        select At(call, Describe(role), call.TargetMethod.Name, place);

    // In `if (!set.Add(item)) set.Remove(item);` nothing else hangs on the result.
    private static bool IsToggle(IInvocationOperation call) =>
        call.AncestorsInFunction().OfType<IConditionalOperation>().FirstOrDefault() is { WhenFalse: null } choice
        && choice.WhenTrue.DescendantsAndSelf().OfType<IExpressionStatementOperation>().ToList() is [{ Operation: var only }]
        && only.IsWrite() && Place.Of(call.Receiver())?.IsAt(only.Receiver()) == true;
}
