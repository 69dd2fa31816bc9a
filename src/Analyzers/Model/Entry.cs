namespace ActorReactive.Analyzers.Model;

/// <summary>One way in which a function comes to run. The default is a way that is not known.</summary>
/// <param name="Role">What it is called for.</param>
/// <param name="Caller">The call that it runs inside, if any, and whose roles it therefore has too.</param>
internal readonly record struct Entry(Role Role, IOperation? Caller = null)
{
    /// <summary>The entry that a lambda or a method group gets from the place where it is written.</summary>
    public static Entry OfDelegate(IOperation function)
    {
        if (function.Parent is not IDelegateCreationOperation { Type: INamedTypeSymbol { DelegateInvokeMethod: { } signature } } creation)
        {
            return default;
        }

        return creation.Consumer() switch
        {
            IArgumentOperation { Parent: { } call } when call.Member() is IMethodSymbol callee => callee.IsOurs() ? OfOurs(call, callee, signature) : OfOthers(call, callee),
            ISimpleAssignmentOperation assignment when assignment.Target.Member()?.IsOurs() == true && signature.ReturnType.Inherits("DomContent") => new(Role.Render),
            _ => default,
        };
    }

    public static Role RoleOfMethod(IMethodSymbol method)
    {
        var first = method;
        while (first.OverriddenMethod is { } overridden)
        {
            first = overridden;
        }

        return first.Name switch
        {
            ".ctor" when method.ContainingType.IsView() => Role.Construction,
            _ when !first.IsOurs() => Role.None,
            "Document" or "Render" => Role.Render,
            "WillMount" or "DidMount" or "WillUpdate" or "DidUpdate" or "WillUnmount" => Role.Lifecycle,
            "Run" => Role.Loop,
            _ => Role.None,
        };
    }

    private static Entry OfOurs(IOperation call, IMethodSymbol callee, IMethodSymbol signature) => (callee.ContainingType.Name, callee.Name) switch
    {
        ("Live", _) => new(Role.Render),
        ("DerivedValue", ".ctor") => new(Role.Derived),
        ("AsyncDerivedValue", ".ctor") => new(Role.Load),
        ("ReactiveRuntime", "Autorun") or ("ReactiveLoop", "Body") or (_, "WithSingletonLoop") => new(Role.Loop),
        ("ReactiveScope", "Batch" or "Track") => new(Role.Batch, call),
        ("ReactiveScope", "Transaction") => new(Role.Transaction, call),
        ("ReactiveScope", "Untracked") => new(Role.Untracked, call),
        ("ReactiveScope", "Pin") => new(Role.Pin, call),
        ("LiveDatabase" or "ILiveQueries", "List" or "Value") => new(Role.LiveQuery, call),
        ("ReactiveScope", "Freeze" or "NonBlocking") => new(Role.None, call),
        ("DomElement" or "ElementEvents", _) or ("ReactiveForm", "Form") or ("Tab", "Expose") when signature.ReturnsVoid || signature.ReturnType.IsTask() => new(Role.Handler),
        _ when call.IsWrite() || call.IsStoredWrite() => new(Role.Update),
        _ => default,
    };

    private static Entry OfOthers(IOperation call, IMethodSymbol callee) => callee.ContainingType.Name switch
    {
        _ when !callee.IsFramework() => default,
        "Enumerable" or "Array" or "List" or "ImmutableList" or "ImmutableArray" => new(Role.None, call),
        "Parallel" or "EndpointRouteBuilderExtensions" => new(Role.Parallel),
        _ => default,
    };
}
