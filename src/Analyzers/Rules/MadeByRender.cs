namespace ActorReactive.Analyzers.Rules;

/// <summary>Only a run that reads what it made is at fault, since a change then reruns it. Regions inside it may read the value freely.</summary>
internal sealed class MadeByRender() : Rule(
    Ids.MadeByRender,
    "Each render makes its state or task anew",
    "Each run of {0} makes a new {1}, and reads it, so it {2}. Keep {3} in a field.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from made in code.Operations
        let isTask = made.Names() is ("ReactiveTask", "ToReactive") && made.Receiver() is { } task && IsStarted(task, made, code)
        where isTask || (made is IObjectCreationOperation && (made.Type.IsWritable() || made.Type.OurName() is "AsyncDerivedValue" or "ReactiveForm" or "FileUpload" or "Measurements"))
        let role = code.RoleOf(made, isTask || made.Type!.Name == "AsyncDerivedValue" ? Role.Render | Role.Derived : Role.Render, unless: Role.Pin)
        where role != Role.None && IsReadByItsMaker(made, code.FunctionOf(made))
        select isTask
            ? At(made, Describe(role), "task", "starts again whenever the task ends", "an AsyncDerivedValue")
            : At(made, Describe(role), made.Type!.Name, "starts afresh whenever that changes", "it");

    // A method that is not async may hand out the same task each time, which is fine.
    private static bool IsStarted(IOperation task, IOperation use, TypeBody code) =>
        code.Resolve(task) is IInvocationOperation call && code.FunctionOf(call) == code.FunctionOf(use)
        && (StartsWork(call.TargetMethod) || (code.Callee(call)?.Operations.OfType<IReturnOperation>().ToList() is [{ ReturnedValue: IInvocationOperation inner }] && StartsWork(inner.TargetMethod)));

    private static bool StartsWork(IMethodSymbol method) =>
        method.IsAsync || (method.IsFramework() && (method.Name is "Run" or "Delay" or "ContinueWith" || (method.Name.EndsWith("Async", StringComparison.Ordinal) && !method.Name.StartsWith("GetOr", StringComparison.Ordinal))));

    private static bool IsReadByItsMaker(IOperation made, Function maker)
    {
        var place = made.Consumer() switch
        {
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => new([declarator.Symbol]),
            ISimpleAssignmentOperation assignment when !maker.IsConditional(assignment) => Place.Of(assignment.Target),
            _ => null,
        };
        return maker.Operations.Exists(use => IsReading(use) && (use.Receiver() == made.Bare() || place?.IsAt(use.Receiver()) == true));
    }

    private static bool IsReading(IOperation use) => use.IsRead() || (use is not IMethodReferenceOperation && use.Names().Type is "ReactiveForm" or "FileUpload" or "Measurements");
}
