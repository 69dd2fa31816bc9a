namespace ActorReactive.Analyzers.Rules;

internal sealed class LockInBatch() : Rule(
    Ids.LockInBatch,
    "A lock guards reactive writes in a batch",
    "This lock does not protect '{0}': the writes of {1} commit when it ends, after the lock is released. Use ReactiveScope.Transaction.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from guard in code.Operations.OfType<ILockOperation>()
        let role = code.RoleOf(guard, Role.AnyBatch, unless: Role.Transaction)
        where role != Role.None
        let inside = code.FunctionOf(guard).Operations.FindAll(guard.Body.Contains)
        let place = inside.Where(operation => operation.IsWrite()).Select(write => Place.Of(write.Receiver()))
            .FirstOrDefault(written => written is not null && !IsOfOneTab(written, registrations) && inside.Exists(read => IsGuardedRead(read) && written.IsAt(read.Receiver())))
        where place is not null
        select Diagnostic.Create(Descriptor, guard.Syntax.GetFirstToken().GetLocation(), place, Describe(role));

    private static bool IsGuardedRead(IOperation operation) => operation.IsRead() || (operation.IsWrite() && operation.Parent is ICompoundAssignmentOperation or IIncrementOrDecrementOperation);

    private static bool IsOfOneTab(Place place, Registrations registrations) => place.Steps.Length == 1 && place.Root.ContainingType.IsView() && !registrations.IsShared(place);
}
