namespace ActorReactive.Analyzers.Model;

/// <summary>Questions about one operation and those right around it.</summary>
internal static class Operations
{
    /// <summary>The method, constructor, property or field that it uses.</summary>
    public static ISymbol? Member(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        IMemberReferenceOperation reference => reference.Member,
        _ => null,
    };

    /// <summary>What stands before the dot or the bracket.</summary>
    public static IOperation? Receiver(this IOperation operation) => (operation switch
    {
        IInvocationOperation { TargetMethod.IsExtensionMethod: true, Arguments: [var first, ..] } => first.Value,
        IInvocationOperation call => call.Instance,
        IMemberReferenceOperation reference => reference.Instance,
        IArrayElementReferenceOperation element => element.ArrayReference,
        IConversionOperation conversion => conversion.Operand,
        _ => null,
    })?.Bare();

    /// <summary>Without conversions, and with the value that a <c>?.</c> stands for.</summary>
    public static IOperation Bare(this IOperation operation) => operation switch
    {
        IConversionOperation conversion => conversion.Operand.Bare(),
        IConditionalAccessInstanceOperation => operation.Ancestors().Prepend(operation)
            .Select(inner => inner.Parent is IConditionalAccessOperation access && access.WhenNotNull == inner ? access.Operation.Bare() : null)
            .FirstOrDefault(value => value is not null) ?? operation,
        _ => operation,
    };

    /// <summary>The operation that takes its value.</summary>
    public static IOperation? Consumer(this IOperation operation) =>
        operation.Parent is IConversionOperation || (operation.Parent is IConditionalAccessOperation access && access.WhenNotNull == operation) ? operation.Parent.Consumer() : operation.Parent;

    public static bool IsResultUsed(this IOperation operation) =>
        operation.Consumer() is not (IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation });

    /// <summary>What an assignment of any kind, or a <c>++</c>, changes.</summary>
    public static IOperation? Target(this IOperation operation) => operation switch
    {
        IAssignmentOperation assignment => assignment.Target,
        IIncrementOrDecrementOperation step => step.Target,
        _ => null,
    };

    public static bool IsTarget(this IOperation operation) => operation.Parent?.Target() == operation;

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var outer = operation.Parent; outer is not null; outer = outer.Parent)
        {
            yield return outer;
        }
    }

    public static IEnumerable<IOperation> AncestorsInFunction(this IOperation operation) =>
        operation.Ancestors().TakeWhile(outer => outer is not (IAnonymousFunctionOperation or ILocalFunctionOperation));

    /// <summary>The branches that it is in, innermost first.</summary>
    public static IEnumerable<IOperation> Branches(this IOperation operation) =>
        operation.AncestorsInFunction().Prepend(operation).Where(inner => inner.Parent switch
        {
            IConditionalOperation conditional => inner != conditional.Condition,
            ICoalesceOperation coalesce => inner == coalesce.WhenNull,
            ICoalesceAssignmentOperation coalesce => inner == coalesce.Value,
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } binary => inner == binary.RightOperand,
            _ => inner is ISwitchCaseOperation or ISwitchExpressionArmOperation or ICatchClauseOperation,
        });

    public static bool Contains(this IOperation outer, IOperation inner) => outer.Syntax.SyntaxTree == inner.Syntax.SyntaxTree && outer.Syntax.Span.Contains(inner.Syntax.Span);

    /// <summary>Whether it has been evaluated by the time that <paramref name="later"/>, in the same function, is.</summary>
    public static bool Precedes(this IOperation earlier, IOperation later) => earlier.Syntax.Span.End <= later.Syntax.Span.End && !earlier.Contains(later);
}
