namespace ActorReactive.Analyzers.Rules;

internal sealed class RepeatedEffect() : Rule(
    Ids.RepeatedEffect,
    "An update function or a transaction has a side effect",
    "'{0}' can happen twice, because {1} runs again when someone else writes first. Do it after the call.")
{
    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from operation in code.Operations
        let wanted = operation.IsWrite() ? Role.Update : IsOutsideEffect(operation) || Accumulates(operation) ? Role.Update | Role.Transaction : Role.None
        where wanted != Role.None
        let role = code.RoleOf(operation, wanted)
        where role != Role.None && (operation.Mutated() is not { } mutated || IsFromOutside(Place.Of(mutated), operation, code))
        select At(operation, Quote(operation), Describe(role));

    // Logging is left alone: a repeated line does no harm.
    private static bool IsOutsideEffect(IOperation operation) => operation is IInvocationOperation { TargetMethod: var method } && (method.RootNamespace(), method.ContainingType?.Name, method.Name) switch
    {
        ("ActorReactive", _, _) => operation.IsStoredWrite() || operation.Names() is ("Tab", "CallAsync" or "Click") or (_, "Download"),
        ("Akka", _, "Tell" or "Forward" or "Ask") => true,
        ("System", "Console" or "File", var name) => name.StartsWith("Write", StringComparison.Ordinal) || name.StartsWith("Append", StringComparison.Ordinal) || name is "Delete" or "Move" or "Copy",
        ("System", "HttpClient" or "HttpClientJsonExtensions" or "SmtpClient", var name) => !name.StartsWith("Get", StringComparison.Ordinal) && name != "Dispose",
        ("System", "Task", "Run") or ("System", "Process", "Start") or ("System", "ChannelWriter", "TryWrite" or "WriteAsync") => true,
        ("System", "Interlocked", "Increment" or "Decrement" or "Add") => !operation.IsResultUsed(),
        (_, "IEmailSender" or "IEmailService" or "IMailer", var name) => name.StartsWith("Send", StringComparison.Ordinal),
        _ => operation.IsDatabaseWrite(),
    };

    // The last run's plain assignment wins, and `next++` for an id only leaves a gap. Both are fine.
    private static bool Accumulates(IOperation operation) =>
        operation.Mutated() is { } mutated && !operation.IsResultUsed() && operation switch
        {
            IInvocationOperation call => call.TargetMethod.Name is "Add" or "AddRange" or "Insert" or "Push" or "Pop" or "Enqueue" or "Dequeue" or "RemoveAt" or "Append" or "AppendLine"
                && mutated.Type?.Name is not ("HashSet" or "SortedSet"),
            ICompoundAssignmentOperation compound => compound.OperatorKind is not (BinaryOperatorKind.Or or BinaryOperatorKind.And),
            _ => operation is IIncrementOrDecrementOperation,
        };

    private static bool IsFromOutside(Place? place, IOperation change, TypeBody code)
    {
        if (place is null || code.FunctionOf(change).Operations.Exists(other => Resets(other, place) && other.Precedes(change)))
        {
            return false;
        }

        return place.Root is IFieldSymbol or IPropertySymbol
            || (change.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault(lambda => Entry.OfDelegate(lambda).Role is Role.Update or Role.Transaction) is { } body
                && !place.Root.Locations.Any(declared => declared.SourceTree == body.Syntax.SyntaxTree && body.Syntax.Span.Contains(declared.SourceSpan)));
    }

    private static bool Resets(IOperation operation, Place place) =>
        operation is ISimpleAssignmentOperation or IInvocationOperation { TargetMethod.Name: "Clear" } && place.IsAt(operation.Mutated());
}
