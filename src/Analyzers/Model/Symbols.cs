namespace ActorReactive.Analyzers.Model;

/// <summary>Recognises symbols by name, since the analyzers reference none of the libraries.</summary>
internal static class Symbols
{
    public static bool IsOurs(this ISymbol symbol) =>
        symbol.ContainingAssembly?.Name is "ActorReactive.Actors" or "ActorReactive.Dom" or "ActorReactive.Web" or "ActorReactive.State" or "ActorReactive.Data" or "ActorReactive.Controls";

    public static string? OurName(this ITypeSymbol? type) => type?.IsOurs() == true ? type.Name : null;

    /// <summary>Whether it is under <c>System</c> or <c>Microsoft</c>, where nothing knows of reactive values.</summary>
    public static bool IsFramework(this ISymbol symbol) => symbol.RootNamespace() is "System" or "Microsoft";

    public static string? RootNamespace(this ISymbol symbol)
    {
        var space = symbol.ContainingNamespace;
        while (space?.ContainingNamespace is { IsGlobalNamespace: false } outer)
        {
            space = outer;
        }

        return space?.Name;
    }

    public static IEnumerable<ITypeSymbol> WithBases(this ITypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            yield return type;
        }
    }

    public static bool Inherits(this ITypeSymbol? type, string ourName) => type.WithBases().Any(level => level.OurName() == ourName);

    /// <summary>A page, shell or component. Each instance belongs to one tab.</summary>
    public static bool IsView(this ITypeSymbol? type) => type.WithBases().Any(level => level.OurName() is "Page" or "PageShell" or "Component");

    public static bool IsTask(this ITypeSymbol? type) => type is { Name: "Task" or "ValueTask" } && type.IsFramework();

    public static bool IsReactiveCollection(this ITypeSymbol? type) => type.OurName() is "ReactiveList" or "ReactiveDictionary" or "ReactiveSet";

    /// <summary>A variable or a collection in memory.</summary>
    public static bool IsWritable(this ITypeSymbol? type) => type.OurName() == "ReactiveVariable" || type.IsReactiveCollection();

    /// <summary>A variable or a dictionary of shared state.</summary>
    public static bool IsStored(this ITypeSymbol? type) => type.OurName() is "SharedVariable" or "SharedDictionary";

    public static bool Has(this ISymbol symbol, string attribute) =>
        symbol.GetAttributes().Any(applied => applied.AttributeClass.WithBases().Any(level => level.Name == attribute));

    /// <summary>A field or an auto-property: setting it runs no code.</summary>
    public static bool IsPlain(this ISymbol symbol) => symbol switch
    {
        IFieldSymbol => true,
        IPropertySymbol { IsVirtual: false, IsAbstract: false, DeclaringSyntaxReferences: [var declaration] } => declaration.GetSyntax() switch
        {
            PropertyDeclarationSyntax { AccessorList.Accessors: var accessors } => accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }),
            var other => other is ParameterSyntax,
        },
        _ => false,
    };

    public static ITypeSymbol? ValueType(this ISymbol symbol) => symbol switch
    {
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        ILocalSymbol local => local.Type,
        IParameterSymbol parameter => parameter.Type,
        _ => null,
    };

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);
}
