using Microsoft.CodeAnalysis;

namespace ActorReactive.Tests;

/// <summary>Writes the ways in which a program might call each public method and constructor. Not all of them compile.</summary>
internal sealed class ReleasedCalls(Compilation released)
{
    private static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.FullyQualifiedFormat;

    /// <summary>Each is a statement on one line, in which <c>Any&lt;T&gt;()</c> stands for a value of that type.</summary>
    public IEnumerable<string> Of(IEnumerable<INamedTypeSymbol> types) =>
        from definition in types
        let type = definition.Arity == 0 ? definition : definition.Construct([.. definition.TypeParameters.Select(Fill)])
        from member in type.GetMembers().OfType<IMethodSymbol>()
        where member is { DeclaredAccessibility: Accessibility.Public, MethodKind: MethodKind.Ordinary or MethodKind.Constructor }
        let method = member.Arity == 0 ? member : member.Construct([.. member.TypeParameters.Select(Fill)])
        from callee in Callees(method)
        from arguments in ArgumentLists([.. method.Parameters.Skip(method.IsExtensionMethod ? 1 : 0)])
        select $"{(method.ReturnsVoid ? "" : $"{Name(method.ReturnType)} result = ")}{callee}({string.Join(", ", arguments)});";

    private static string Name(ITypeSymbol type) => type.ToDisplayString(Format);

    private static string Any(ITypeSymbol type) => $"Any<{Name(type)}>()";

    private static IEnumerable<string> Callees(IMethodSymbol method)
    {
        var owner = method switch
        {
            { MethodKind: MethodKind.Constructor } => null,
            { IsExtensionMethod: true } => $"{Any(method.Parameters[0].Type)}.",
            { IsStatic: false } => $"{Any(method.ContainingType)}.",

            // Programs import the builders with `using static`.
            { ContainingType.Name: "Html" } => "",
            _ => $"{Name(method.ContainingType)}.",
        };
        yield return owner is null ? $"new {Name(method.ContainingType)}" : owner + method.Name;
        if (method.Arity > 0)
        {
            yield return $"{owner}{method.Name}<{string.Join(", ", method.TypeArguments.Select(Name))}>";
        }
    }

    // With and without the optional arguments, and with one argument at a time written in a way that has no type of its own.
    private static IEnumerable<IEnumerable<string>> ArgumentLists(IParameterSymbol[] parameters)
    {
        string[] typed = [.. parameters.Select(parameter => parameter.RefKind == RefKind.Out ? "out _" : Any(parameter.Type))];
        var required = parameters.Count(parameter => !parameter.IsOptional && !parameter.IsParams);
        yield return typed[..required];
        yield return parameters.Zip(typed, (parameter, value) => $"@{parameter.Name}: {value}");
        foreach (var (index, parameter) in parameters.Index())
        {
            foreach (var value in Untyped(parameter).Prepend(typed[index]))
            {
                yield return typed[..Math.Max(required, index + 1)].Select((other, place) => place == index ? value : other);
            }
        }
    }

    private static IEnumerable<string> Untyped(IParameterSymbol parameter)
    {
        if (parameter.NullableAnnotation == NullableAnnotation.Annotated)
        {
            yield return "null";
        }

        var type = parameter.Type is INamedTypeSymbol { Name: "Expression", TypeArguments: [var lambda] } ? lambda : parameter.Type;
        string[] values = type switch
        {
            INamedTypeSymbol { DelegateInvokeMethod: { } invoke } => [.. Lambdas(invoke)],
            _ when parameter.IsParams => ["\"text\"", "Div()", "Div(), $\"{1}\"", "Any<int[]>().Select(n => Div())", "[]"],
            { SpecialType: SpecialType.System_String or SpecialType.System_Object } => ["\"text\"", "$\"{Any<int>()}\""],
            { Name: "CancellationToken" } => ["default"],
            { SpecialType: SpecialType.None, TypeKind: TypeKind.Class } => ["new()"],
            { TypeKind: TypeKind.Interface or TypeKind.Array } => ["[]"],
            _ => ["1"],
        };
        foreach (var value in values)
        {
            yield return value;
        }
    }

    private static IEnumerable<string> Lambdas(IMethodSymbol invoke) =>
        from body in (string[])(invoke.ReturnsVoid ? ["{ }", "Any<int>()"] : [Any(invoke.ReturnType), "Div()", "\"text\""])
        from modifier in (string[])(invoke.ReturnType.Name == "Task" ? ["", "async "] : [""])
        select $"{modifier}({string.Join(", ", invoke.Parameters.Select(parameter => $"p{parameter.Ordinal}"))}) => {(modifier == "" ? body : Awaiting(invoke))}";

    private static string Awaiting(IMethodSymbol invoke) => $"await {Any(invoke.ReturnType)}";

    private ITypeSymbol Fill(ITypeParameterSymbol parameter) =>
        parameter.ConstraintTypes.FirstOrDefault() ?? released.GetSpecialType(parameter.HasValueTypeConstraint ? SpecialType.System_Int32 : SpecialType.System_String);
}
