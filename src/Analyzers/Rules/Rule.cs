namespace ActorReactive.Analyzers.Rules;

/// <summary>One kind of mistake. A rule reports only what is surely wrong: a false alarm is worse than a miss.</summary>
internal abstract class Rule(string id, string title, string message)
{
    public DiagnosticDescriptor Descriptor { get; } = new(id, title, message, "Reactive", DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public abstract IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations);

    protected Diagnostic At(IOperation operation, params object?[] arguments) => Diagnostic.Create(Descriptor, operation.Syntax.GetLocation(), arguments);

    /// <summary>The code of an operation on one line, to name it in a message.</summary>
    protected static string Quote(IOperation? operation)
    {
        var text = string.Join(" ", $"{operation?.Syntax}".Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Trim()));
        return text.Length <= 60 ? text : $"{text.Substring(0, 59)}…";
    }

    protected static string Describe(Role role) => role switch
    {
        Role.Render => "a render",
        Role.Derived => "a derived value",
        Role.Update => "an update function",
        Role.Transaction => "a transaction",
        Role.Handler => "a handler",
        Role.Loop => "a loop",
        Role.Lifecycle => "a lifecycle callback",
        _ => "a batch",
    };
}
