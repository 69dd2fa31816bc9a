namespace ActorReactive.Analyzers.Rules;

/// <summary>The stores check each value as it is written. This finds only the types of which no value could pass.</summary>
internal sealed class UnstorableType() : Rule(
    Ids.UnstorableType,
    "A type cannot be stored",
    "{0} cannot be stored, because '{1}' holds {2}. {3}.")
{
    private const int MaxDepth = 12;

    public override IEnumerable<Diagnostic> Check(TypeBody code, Registrations registrations) =>
        from site in SharedValues(code).Concat(ResumedFields(code))
        let fault = site.Types.Select(type => Find(type, type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat), new(SymbolEqualityComparer.Default), MaxDepth)).FirstOrDefault(found => found is not null)
        where fault is not null && !registrations.ConfiguresJson
        select Diagnostic.Create(Descriptor, site.Location, site.Name, fault.Path, fault.Kind, fault.Cure + site.OtherCure);

    private static IEnumerable<Site> SharedValues(TypeBody code) =>
        from call in code.Operations.OfType<IInvocationOperation>()
        where call.Names() is ("SharedState", "Variable" or "Dictionary")
        select new Site(call.Syntax.GetLocation(), "This shared value", call.TargetMethod.TypeArguments, "");

    // State that the page did not make itself is not saved.
    private static IEnumerable<Site> ResumedFields(TypeBody code) => !code.Type.WithBases().Any(level => level.Has("ResumableAttribute")) ? [] :
        from made in code.Operations
        where made is IObjectCreationOperation or ICollectionExpressionOperation && made.Type.IsWritable()
        let member = made.Consumer() switch
        {
            IFieldInitializerOperation or IPropertyInitializerOperation => code.FunctionOf(made).Symbol,
            ISimpleAssignmentOperation assignment when Place.Of(assignment.Target) is { Steps: [IFieldSymbol or IPropertySymbol] } place => place.Root,
            _ => null,
        }
        where member is { IsStatic: false } && member.ContainingType.Is(code.Type) && !IsExcluded(member)
        select new Site(member.Locations[0], $"'{member.Name}'", ((INamedTypeSymbol)made.Type!).TypeArguments, $", or mark '{member.Name}' [NotResumable]");

    private static bool IsExcluded(ISymbol member) =>
        member.Has("NotResumableAttribute") || member.ContainingType.GetMembers().Any(other => other is IFieldSymbol field && field.AssociatedSymbol.Is(member) && field.Has("NotResumableAttribute"));

    private static Fault? Find(ITypeSymbol type, string path, HashSet<ITypeSymbol> visited, int depth)
    {
        if (depth == 0 || !visited.Add(type) || type.SpecialType is SpecialType.System_String or SpecialType.System_Object || type.Has("JsonConverterAttribute"))
        {
            return null;
        }

        if (KindWithoutData(type) is { } kind)
        {
            return new(path, kind, "Store plain data in its place, or put [JsonIgnore] on the member");
        }

        var isSequence = type.SpecialType == SpecialType.System_Collections_IEnumerable || type.AllInterfaces.Any(face => face.SpecialType == SpecialType.System_Collections_IEnumerable);
        if (type is INamedTypeSymbol { IsAbstract: true } && !isSequence && !type.IsFramework() && !type.Has("JsonDerivedTypeAttribute"))
        {
            return new(path, type.TypeKind == TypeKind.Interface ? $"the interface {type.Name}" : $"the abstract {type.Name}", $"List the types that it can hold with [JsonDerivedType] on {type.Name}");
        }

        IEnumerable<(ITypeSymbol Type, string Path)> parts = type switch
        {
            IArrayTypeSymbol array => [(array.ElementType, path)],
            INamedTypeSymbol named when type.IsFramework() => isSequence || type.IsValueType || type.Name == "Tuple" ? named.TypeArguments.Select(item => (item, path)) : [],
            INamedTypeSymbol named when !isSequence => StoredMembers(named).Select(member => (member.ValueType()!, $"{path}.{member.Name}")),
            _ => [],
        };
        return parts.Select(part => Find(part.Type, part.Path, visited, depth - 1)).FirstOrDefault(found => found is not null);
    }

    private static string? KindWithoutData(ITypeSymbol type) => type switch
    {
        { TypeKind: TypeKind.Delegate } => "a delegate",
        IArrayTypeSymbol { Rank: > 1 } => "an array of several dimensions",
        { SpecialType: SpecialType.System_IntPtr } => "a pointer",
        _ when type.IsWritable() || type.IsStored() || type.OurName() is "DerivedValue" or "AsyncDerivedValue" or "ReactiveTask" => $"a {type.Name}",
        _ => type.WithBases().FirstOrDefault(level => level.Name is "Type" or "MemberInfo" or "Delegate" or "Task" or "Stream" or "CancellationToken" && level.IsFramework()) is { } level ? $"a {level.Name}" : null,
    };

    private static IEnumerable<ISymbol> StoredMembers(INamedTypeSymbol type) =>
        from level in type.WithBases().TakeWhile(level => !level.IsFramework())
        from member in level.GetMembers()
        where member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public } and (IFieldSymbol or IPropertySymbol { IsIndexer: false })
        where member is IFieldSymbol { IsReadOnly: false } or IPropertySymbol { SetMethod.DeclaredAccessibility: Accessibility.Public }
            || type.InstanceConstructors.Any(constructor => constructor.Parameters.Any(parameter => parameter.Name.Equals(member.Name, StringComparison.OrdinalIgnoreCase)))
        where !member.Has("JsonIgnoreAttribute") && !member.Has("JsonConverterAttribute")
        select member;

    private sealed record Site(Location Location, string Name, ImmutableArray<ITypeSymbol> Types, string OtherCure);

    private sealed record Fault(string Path, string Kind, string Cure);
}
