namespace ActorReactive.Analyzers.Rules;

internal sealed class LostUpdate() : Rule(
    Ids.LostUpdate,
    "Shared state is read and then set",
    "'{0}' is shared, so a write by someone else between this read and this write is lost. Use {1}.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from write in code.Operations
        where (write.IsWrite() || write.IsStoredWrite()) && write.Member()!.Name is "Set" or "SetAsync" or "this[]"
        let place = Place.Of(write.Receiver())
        where place is not null && BuildsOnOldValue(write, place, code) && !code.RunsIn(write, Role.Transaction) && !write.Ancestors().Any(outer => outer is ILockOperation)
        where write.IsStoredWrite() || (code.RunsIn(write, Role.Handler | Role.Lifecycle | Role.Construction | Role.Parallel) && (registrations.IsShared(place) || IsCapturedByParallel(place, write, code)))
        select At(write is IPropertyReferenceOperation ? write.Parent! : write, place, write.IsStoredWrite() ? "UpdateAsync" : $"{(write.Receiver()!.Type!.Name == "ReactiveDictionary" ? "AddOrUpdate" : "Update")}, or ReactiveScope.Transaction");

    private static bool IsCapturedByParallel(Place place, IOperation write, TypeBody code) =>
        place.Root is ILocalSymbol local && code.FunctionOf(write).Lambda is { } lambda && Entry.OfDelegate(lambda).Role == Role.Parallel && !local.ContainingSymbol.Is(lambda.Symbol);

    private static bool BuildsOnOldValue(IOperation write, Place place, TypeBody code)
    {
        var value = write switch
        {
            IInvocationOperation call => call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "value")?.Value,
            _ => (write.Parent as ISimpleAssignmentOperation)?.Value,
        };
        if (value is null)
        {
            return write.Parent is ICompoundAssignmentOperation or IIncrementOrDecrementOperation;
        }

        // Putting back what was read earlier, as an undo does, is meant to overwrite.
        return !code.Resolve(value).IsRead() && value.DescendantsAndSelf()
            .SelectMany(part => part is ILocalReferenceOperation ? code.Resolve(part).DescendantsAndSelf() : [part])
            .Any(read => read.IsRead() && read.Member()?.Name is "Get" or "this[]" && place.IsAt(read.Receiver()) && Key(read) == Key(write) && code.FunctionOf(read) == code.FunctionOf(write));
    }

    private static string Key(IOperation access) => access switch
    {
        IPropertyReferenceOperation { Arguments: [var key] } => Quote(key.Value),
        IInvocationOperation { Arguments: [var key, _] } => Quote(key.Value),
        _ => "",
    };
}
