namespace ActorReactive.Analyzers.Model;

/// <summary>A method, accessor, initialiser, local function or lambda.</summary>
internal sealed class Function(ISymbol symbol, IAnonymousFunctionOperation? lambda = null)
{
    public ISymbol Symbol => symbol;

    public IAnonymousFunctionOperation? Lambda => lambda;

    /// <summary>Its own operations. A function inside it is one of them, but that function's operations are not.</summary>
    public List<IOperation> Operations { get; } = [];

    /// <summary>Whether a call of the function can pass it by.</summary>
    public bool IsConditional(IOperation operation) =>
        operation.Branches().Any() || Operations.Exists(other => other is IReturnOperation { Kind: OperationKind.Return } && other.Precedes(operation));

    /// <summary>The awaits that can come before it.</summary>
    public IEnumerable<IOperation> AwaitsBefore(IOperation operation) => symbol is IMethodSymbol { IsAsync: true }
        ? Operations.Select(other => other is IForEachLoopOperation { IsAsynchronous: true } loop ? loop.Collection : other as IAwaitOperation).OfType<IOperation>().Where(wait => wait.Precedes(operation))
        : [];

    public bool Reads(Place place) => Operations.Exists(operation => operation.IsRead() && place.IsAt(operation.Receiver()));
}
