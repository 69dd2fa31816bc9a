namespace ActorReactive.Analyzers.Rules;

internal sealed class ReadAfterAwait() : Rule(
    Ids.ReadAfterAwait,
    "An async value reads reactive state after an await",
    "'{0}' is read after an await, so the async value will not load again when it changes. Read it before the first await, or inside ReactiveScope.Untracked if that is what you want.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from read in code.Operations
        where read.IsRead() && code.RunsIn(read, Role.Load, unless: Role.Untracked) && IsLate(read, code, []) && !IsAccountedFor(read, code)
        select At(read, Quote(read.Receiver()));

    private static bool IsLate(IOperation operation, TypeBody code, HashSet<Function> visited)
    {
        var function = code.FunctionOf(operation);
        return function.AwaitsBefore(operation).Any(wait => wait.Branches().All(branch => branch.Contains(operation) || FallsThrough(branch, operation)))
            || (visited.Add(function) && code.EntriesOf(function).Any(entry => entry.Caller is { } caller && code.RunsIn(caller, Role.Load) && IsLate(caller, code, visited)));
    }

    private static bool FallsThrough(IOperation branch, IOperation later) =>
        !branch.Parent!.Contains(later) && !branch.DescendantsAndSelf().Any(inner => inner is IReturnOperation or IThrowOperation);

    // It is also read in time, or it is the load's own output, such as its progress.
    private static bool IsAccountedFor(IOperation read, TypeBody code) =>
        Place.Of(read.Receiver()) is { } place
        && code.Around(read).Any(other => place.IsAt(other.Receiver()) && (other.IsWrite() || other.IsStoredWrite() || (other.IsRead() && !IsLate(other, code, []))));
}
