namespace ActorReactive.Analyzers.Model;

/// <summary>What the project's start-up code says, read from its syntax when first asked. It is thread-safe.</summary>
internal sealed class Registrations(Compilation compilation)
{
    private readonly Lazy<HashSet<string>> _singletons = new(() => [.. TypesGivenTo(compilation, "AddSingleton").Except(TypesGivenTo(compilation, "AddScoped"))]);
    private readonly Lazy<bool> _configuresJson = new(() => Mentions(compilation, "ConfigureStoredJson").Any());

    /// <summary>Whether the application gives the stores converters of its own, which might handle any type.</summary>
    public bool ConfiguresJson => _configuresJson.Value;

    /// <summary>Whether every tab surely reaches the same object there: it is static, or part of a singleton service.</summary>
    public bool IsShared(Place place) => place.Root switch
    {
        { IsStatic: true } root => root.IsPlain() && !root.Has("ThreadStaticAttribute"),
        IParameterSymbol { ContainingSymbol.Name: ".ctor" } injected when injected.ContainingType.IsView() && IsSingleton(injected.Type) => true,
        IFieldSymbol or IPropertySymbol when IsSingleton(place.Root.ContainingType) => true,
        _ => place.Steps.Any(step => step.ValueType() is { } type && !type.IsOurs() && IsSingleton(type)),
    };

    private static IEnumerable<SimpleNameSyntax> Mentions(Compilation compilation, string method) =>
        from tree in compilation.SyntaxTrees
        where tree.GetText().ToString().Contains(method)
        from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        where name.Identifier.ValueText.EndsWith(method, StringComparison.Ordinal)
        select name;

    private static IEnumerable<string> TypesGivenTo(Compilation compilation, string method) =>
        from name in Mentions(compilation, method)
        from type in name is GenericNameSyntax generic ? generic.TypeArgumentList.Arguments : Created(name.Parent?.Parent as InvocationExpressionSyntax)
        select (type is QualifiedNameSyntax qualified ? qualified.Right : type).GetFirstToken().ValueText;

    private static IEnumerable<TypeSyntax> Created(InvocationExpressionSyntax? call) =>
        call?.ArgumentList.DescendantNodes().OfType<ObjectCreationExpressionSyntax>().Take(1).Select(creation => creation.Type) ?? [];

    private bool IsSingleton(ITypeSymbol type) => _singletons.Value.Contains(type.Name);
}
