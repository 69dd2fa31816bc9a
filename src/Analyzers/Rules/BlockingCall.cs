namespace ActorReactive.Analyzers.Rules;

internal sealed class BlockingCall() : Rule(
    Ids.BlockingCall,
    "A page blocks its thread",
    "{0} blocks the page's thread, which freezes the tab and can deadlock it. {1}.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from operation in code.Operations
        let name = NameOfWait(operation, code)
        where name is not null
        let role = code.RoleOf(operation, Role.Render | Role.Handler | Role.Lifecycle | Role.Construction)
        where role != Role.None && !HasLeftThePage(operation, code)
        select At(operation, name, role == Role.Handler ? "Make the handler async, and use await" : "Load the value with an AsyncDerivedValue");

    private static string? NameOfWait(IOperation operation, TypeBody code) =>
        operation is IInvocationOperation or IPropertyReferenceOperation && operation.Member() is { Name: "Sleep" or "WaitAll" or "WaitAny" or "Wait" or "Result" or "GetResult" } member && member.IsFramework()
            ? (member.ContainingType.Name, member.Name) switch
            {
                ("Thread", "Sleep") or ("Task", "WaitAll" or "WaitAny") => $"{member.ContainingType.Name}.{member.Name}",
                ("Task" or "ValueTask", "Wait" or "Result") when IsPending(operation.Receiver(), code) => $"Task.{member.Name}",
                (_, "GetResult") when operation.Receiver() is IInvocationOperation { TargetMethod.Name: "GetAwaiter" } awaiter && IsPending(awaiter.Receiver(), code) => "GetResult",
                _ => null,
            }
            : null;

    // A task that is kept, awaited or asked about elsewhere may well have ended.
    private static bool IsPending(IOperation? task, TypeBody code) => task switch
    {
        IInvocationOperation { TargetMethod.Name: "ConfigureAwait" } configured => IsPending(configured.Receiver(), code),
        IInvocationOperation call => !(call.TargetMethod.Name == "FromResult" && call.TargetMethod.IsFramework()),
        ILocalReferenceOperation { Local: var local } => code.ReferencesTo(local).Count() == 1 && code.Resolve(task) is IInvocationOperation started && IsPending(started, code),
        _ => false,
    };

    private static bool HasLeftThePage(IOperation operation, TypeBody code) =>
        code.WithCallers(code.FunctionOf(operation)).Any(function => function.Operations.Exists(other => other is IAwaitOperation { Operation: IInvocationOperation { TargetMethod.Name: "ConfigureAwait" } }));
}
