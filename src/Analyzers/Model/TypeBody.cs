namespace ActorReactive.Analyzers.Model;

/// <summary>
/// The functions of one type, and who calls whom among them. Calls are not followed into other types, so that an editor
/// can show every warning as you type. It is not thread-safe.
/// </summary>
internal sealed class TypeBody
{
    private readonly Dictionary<IOperation, Function> _byDefinition = [];
    private readonly Dictionary<ISymbol, Function> _bySymbol = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<Function, Entry[]> _entries = [];
    private readonly Dictionary<(IOperation, Role, Role), Role> _roles = [];

    public TypeBody(INamedTypeSymbol type, IEnumerable<(ISymbol Owner, IOperation Block)> blocks)
    {
        Type = type;
        foreach (var (owner, block) in blocks)
        {
            var function = _bySymbol.TryGetValue(owner, out var known) ? known : _bySymbol[owner] = new(owner);
            _byDefinition[block.Ancestors().LastOrDefault() ?? block] = function;
            Collect(block, function);
        }
    }

    public INamedTypeSymbol Type { get; }

    public List<IOperation> Operations { get; } = [];

    private ILookup<Function?, IOperation> Uses => field ??= Operations.ToLookup(Callee);

    private ILookup<ILocalSymbol?, IOperation> Locals => field ??= Operations.ToLookup<IOperation, ILocalSymbol?>(
        operation => (operation as ILocalReferenceOperation)?.Local ?? (operation as IVariableDeclaratorOperation)?.Symbol,
        SymbolEqualityComparer.Default);

    public Function FunctionOf(IOperation operation)
    {
        var top = operation.AncestorsInFunction().LastOrDefault() ?? operation;
        return _byDefinition[top.Parent ?? top];
    }

    /// <summary>The function of this type that the operation calls, names or defines.</summary>
    public Function? Callee(IOperation operation)
    {
        var symbol = operation switch
        {
            IPropertyReferenceOperation { Property: var property } => operation.IsTarget() ? property.SetMethod : property.GetMethod,
            IInvocationOperation or IMethodReferenceOperation => operation.Member(),
            _ => null,
        };
        return operation is IAnonymousFunctionOperation ? _byDefinition[operation] : symbol is not null && _bySymbol.TryGetValue(symbol.OriginalDefinition, out var function) ? function : null;
    }

    public Entry[] EntriesOf(Function function) => _entries.TryGetValue(function, out var known) ? known : _entries[function] = [.. FindEntries(function)];

    public bool RunsIn(IOperation operation, Role wanted, Role unless = Role.None) => RoleOf(operation, wanted, unless) != Role.None;

    /// <summary>
    /// One of the <paramref name="wanted"/> roles that the operation surely runs in, with no role of <paramref name="unless"/> in between.
    /// Where a function also has other callers, its branches might be meant for those, so they do not count.
    /// </summary>
    public Role RoleOf(IOperation operation, Role wanted, Role unless = Role.None)
    {
        var key = (operation, wanted, unless);
        if (_roles.TryGetValue(key, out var known))
        {
            return known;
        }

        // What a recursive call finds.
        _roles[key] = Role.None;
        var function = FunctionOf(operation);
        var possible = function.AwaitsBefore(operation).Any() ? wanted & Role.Lasting : wanted;
        var found = Array.ConvertAll(EntriesOf(function), entry =>
            (entry.Role & possible) != 0 ? entry.Role
            : (entry.Role & unless) != 0 || entry.Caller is null ? Role.None
            : RoleOf(entry.Caller, possible, unless));
        var role = Array.Find(found, each => each != Role.None);
        return _roles[key] = role != Role.None && found.Contains(Role.None) && function.IsConditional(operation) ? Role.None : role;
    }

    /// <summary>The function, and those that it runs inside.</summary>
    public HashSet<Function> WithCallers(Function function) =>
        Closure([function], each => EntriesOf(each).Select(entry => entry.Caller).OfType<IOperation>().Select(FunctionOf));

    /// <summary>Everything that can run together with the operation: its function, that function's callers, and all that they call.</summary>
    public IEnumerable<IOperation> Around(IOperation operation) =>
        Closure(WithCallers(FunctionOf(operation)), each => each.Operations.Select(Callee).OfType<Function>()).SelectMany(function => function.Operations);

    /// <summary>The value of a local that is given one only where it is declared, or else the operation itself.</summary>
    public IOperation Resolve(IOperation operation) =>
        operation.Bare() is ILocalReferenceOperation { Local: var local }
        && DeclaratorOf(local)?.Initializer is { Value: var value }
        && value.Precedes(operation) && !ReferencesTo(local).Any(reference => reference.IsTarget() || reference.Parent is IArgumentOperation { Parameter.RefKind: not RefKind.None })
            ? Resolve(value)
            : operation.Bare();

    public IEnumerable<IOperation> ReferencesTo(ILocalSymbol local) => Locals[local].OfType<ILocalReferenceOperation>();

    public IVariableDeclaratorOperation? DeclaratorOf(ILocalSymbol local) => Locals[local].OfType<IVariableDeclaratorOperation>().FirstOrDefault();

    private static HashSet<Function> Closure(IEnumerable<Function> first, Func<Function, IEnumerable<Function>> next)
    {
        HashSet<Function> all = [.. first];
        for (Stack<Function> open = new(all); open.Count > 0;)
        {
            foreach (var function in next(open.Pop()).Where(all.Add))
            {
                open.Push(function);
            }
        }

        return all;
    }

    private IEnumerable<Entry> FindEntries(Function function)
    {
        if (function.Lambda is { } lambda)
        {
            return [Entry.OfDelegate(lambda)];
        }

        if (function.Symbol is not IMethodSymbol method)
        {
            return [new(!function.Symbol.IsStatic && Type.IsView() ? Role.Construction : Role.None)];
        }

        var uses = Uses[function].Select(use => use is IMethodReferenceOperation ? Entry.OfDelegate(use) : new(Role.None, use));
        var role = Entry.RoleOfMethod(method);
        return role == Role.None && method.DeclaredAccessibility == Accessibility.Private ? uses : uses.Prepend(new(role));
    }

    // With a stack of its own, since a long chain of calls is a very deep tree.
    private void Collect(IOperation block, Function owner)
    {
        Stack<(IOperation, Function)> open = new([(block, owner)]);
        while (open.Count > 0)
        {
            var (operation, function) = open.Pop();
            Operations.Add(operation);
            function.Operations.Add(operation);
            var inner = operation switch
            {
                IAnonymousFunctionOperation lambda => _byDefinition[lambda] = new(lambda.Symbol, lambda),
                ILocalFunctionOperation local => _byDefinition[local] = _bySymbol[local.Symbol] = new(local.Symbol),
                INameOfOperation => null,
                _ => function,
            };
            if (inner is not null)
            {
                foreach (var child in operation.ChildOperations.Reverse())
                {
                    open.Push((child, inner));
                }
            }
        }
    }
}
