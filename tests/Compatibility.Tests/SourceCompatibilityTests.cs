using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ActorReactive.Tests;

/// <summary>An addition can break a program's source and no binary: an overload makes a call ambiguous, or a type takes a name.</summary>
public sealed class SourceCompatibilityTests
{
    private static readonly string[] Imports =
    [
        "ActorReactive", "ActorReactive.Dom", "Akka.Actor", "Akka.Hosting", "Microsoft.AspNetCore.Builder", "Microsoft.AspNetCore.Hosting",
        "Microsoft.AspNetCore.Http", "Microsoft.AspNetCore.Routing", "Microsoft.Extensions.Configuration", "Microsoft.Extensions.DependencyInjection",
        "Microsoft.Extensions.Hosting", "Microsoft.Extensions.Logging", "System", "System.Collections.Generic", "System.ComponentModel.DataAnnotations",
        "System.IO", "System.Linq", "System.Net.Http", "System.Threading", "System.Threading.Tasks",
    ];

    private static readonly string[] ReleasedFiles = Directory.GetFiles(Checkout.PathOf("tests/Compatibility.Tests/Released"), "*.dll");

    private static readonly MetadataReference[] Dependencies = References(
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Where(file => !Path.GetFileName(file).StartsWith("ActorReactive.", StringComparison.Ordinal)));

    private static readonly CSharpCompilation Released = Against(ReleasedFiles);
    private static readonly CSharpCompilation Current = Against(ReleasedFiles.Select(file => Path.Combine(AppContext.BaseDirectory, Path.GetFileName(file))));

    [Fact]
    public void Every_call_that_compiled_against_the_release_still_compiles()
    {
        var calls = Compiling(new ReleasedCalls(Released).Of(TypesIn("ActorReactive").Concat(TypesIn("ActorReactive.Dom"))));

        Assert.InRange(calls.Length, 3000, int.MaxValue);
        AssertAllCompile(calls);
    }

    [Fact]
    public void No_new_type_takes_a_name_from_the_namespaces_that_programs_import()
    {
        var names = Compiling(Imports.SelectMany(TypesIn).Select(type => $"_ = typeof({type.Name}{(type.Arity == 0 ? "" : $"<{new string(',', type.Arity - 1)}>")});"));

        Assert.InRange(names.Length, 1000, int.MaxValue);
        AssertAllCompile(names);
    }

    [Fact]
    public void An_overload_that_makes_a_released_call_ambiguous_is_found()
    {
        var calls = Compiling(new ReleasedCalls(Released).Of(TypesIn("ActorReactive.Dom").Where(type => type.Name == "ElementEvents")));
        var overload = CSharpSyntaxTree.ParseText("""
            namespace ActorReactive.Dom;
            public static class Additions
            {
                public static DomElement OnDrop(this DomElement element, System.Action<string> handler, EventOptions options = null) => element;
            }
            """);
        var addition = Current.WithAssemblyName("Addition").AddSyntaxTrees(overload).ToMetadataReference();

        var errors = Errors(Current.AddReferences(addition), calls);

        Assert.NotEmpty(errors);
        Assert.All(errors, error => Assert.Matches(@"\.OnDrop\(\(p0\) => .* CS0121$", $"{error.Key} {error.First().Id}"));
    }

    private static MetadataReference[] References(IEnumerable<string> files) => [.. files.Select(file => MetadataReference.CreateFromFile(file))];

    private static CSharpCompilation Against(IEnumerable<string> libraries) =>
        CSharpCompilation.Create("Program", references: [.. Dependencies, .. References(libraries)], options: new(OutputKind.DynamicallyLinkedLibrary));

    private static IEnumerable<INamedTypeSymbol> TypesIn(string name) =>
        name.Split('.').Aggregate(Released.GlobalNamespace, (outer, part) => outer.GetNamespaceMembers().Single(inner => inner.Name == part))
            .GetTypeMembers().Where(type => type.DeclaredAccessibility == Accessibility.Public);

    private static string[] Compiling(IEnumerable<string> statements)
    {
        string[] all = [.. statements.Distinct()];
        var errors = Errors(Released, all);
        return [.. all.Where(statement => !errors.Contains(statement))];
    }

    private static void AssertAllCompile(string[] statements)
    {
        var report = string.Join("\n\n", Errors(Current, statements).Take(20).Select(error => $"{error.Key}\n{error.First().GetMessage(null)}"));
        Assert.True(report == "", report.Replace("global::", ""));
    }

    // Line 0 opens the program, and line n holds statement n - 1.
    private static ILookup<string, Diagnostic> Errors(CSharpCompilation compilation, string[] statements)
    {
        var program = CSharpSyntaxTree.ParseText($$"""
            {{string.Concat(Imports.Select(name => $"using {name}; "))}}using static ActorReactive.Dom.Html; static class Program { static T Any<T>() where T : allows ref struct => default;
            {{string.Join('\n', statements.Select((statement, index) => $"static void Call{index}() {{ {statement} }}"))}} }
            """);
        return compilation.AddSyntaxTrees(program).GetSemanticModel(program).GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .ToLookup(error => statements[error.Location.GetLineSpan().StartLinePosition.Line - 1]);
    }
}
