namespace ActorReactive.Analyzers.Rules;

internal sealed class WriteInRender() : Rule(
    Ids.WriteInRender,
    "A render or a derived value writes",
    "'{0}' is written in {1}, which must only read. Write in a handler or in WillMount, or compute the value with a DerivedValue.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from write in code.Operations
        where (write.IsWrite() || write.IsStoredWrite()) && write.Receiver() is not IInstanceReferenceOperation
        let role = code.RoleOf(write, Role.Render | Role.Derived, unless: Role.Pin)
        where role != Role.None && (write.IsWrite() || !code.FunctionOf(write).IsConditional(write))
        select At(write is IPropertyReferenceOperation ? write.Parent! : write, Quote(write.Receiver()), Describe(role));
}
