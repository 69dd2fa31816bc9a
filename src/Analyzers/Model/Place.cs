namespace ActorReactive.Analyzers.Model;

/// <summary>Where a value is kept, as a chain of names such as <c>store.Cart.Items</c>.</summary>
internal sealed class Place(ImmutableArray<ISymbol> steps)
{
    public ImmutableArray<ISymbol> Steps => steps;

    /// <summary>A local, a parameter, a static member or a member of <c>this</c>.</summary>
    public ISymbol Root => steps[0];

    /// <summary>Null for anything else, such as the result of a call.</summary>
    public static Place? Of(IOperation? operation) => operation?.Bare() switch
    {
        ILocalReferenceOperation local => new([local.Local]),
        IParameterReferenceOperation parameter => new([parameter.Parameter]),
        IPropertyReferenceOperation { Property.IsIndexer: true } or IMethodReferenceOperation => null,
        IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } } member => new([member.Member]),
        IMemberReferenceOperation member => Of(member.Instance) is { } owner ? new(owner.Steps.Add(member.Member)) : null,
        _ => null,
    };

    public bool IsAt(IOperation? operation) => Of(operation) is { } other && other.Steps.SequenceEqual(steps, SymbolEqualityComparer.Default);

    public override string ToString() => string.Join(".", steps.Select(step => step.Name));
}
