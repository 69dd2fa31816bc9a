namespace ActorReactive.Analyzers.Rules;

internal sealed class WriteInRender() : Rule(
    Ids.WriteInRender,
    "A render or a derived value writes",
    "'{0}' is written in {1}, which must only read. Write in a handler or in WillMount, or compute the value with a DerivedValue.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from write in code.Operations
        where write.IsWrite() || write.IsStoredWrite() || (write is IInvocationOperation && write.Names() is ("ReactiveForm", "Reset" or "Update" or "AddError"))
        let role = code.RoleOf(write, Role.Render | Role.Derived, unless: Role.Pin)
        where role != Role.None && write.Receiver() is not IInstanceReferenceOperation

        // A write to shared state does not throw, so one that is guarded can be right.
        where !write.IsStoredWrite() || !code.FunctionOf(write).IsConditional(write)
        select At(write is IPropertyReferenceOperation ? write.Parent! : write, Quote(write.Receiver()), Describe(role));
}
