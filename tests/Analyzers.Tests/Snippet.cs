using System.Collections.Immutable;
using System.Text.RegularExpressions;
using ActorReactive.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ActorReactive.Tests;

/// <summary>Compiles a user's code against the real libraries, and analyses it.</summary>
internal static partial class Snippet
{
    public const string Usings = """
        global using System; global using System.Collections.Generic; global using System.Collections.Immutable; global using System.IO; global using System.Linq;
        global using System.Net.Http; global using System.Text.Json.Serialization; global using System.Threading; global using System.Threading.Tasks;
        global using ActorReactive; global using ActorReactive.Dom; global using Akka.Actor; global using Microsoft.AspNetCore.Builder; global using Microsoft.EntityFrameworkCore;
        global using Microsoft.Extensions.DependencyInjection; global using static ActorReactive.Dom.Html;
        """;

    public static readonly ImmutableArray<MetadataReference> References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(file => Library().IsMatch(Path.GetFileName(file))).Select(file => MetadataReference.CreateFromFile(file)),
    ];

    public static readonly CSharpCompilationOptions Options = new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Annotations, concurrentBuild: false);

    // Compilations that derive from this one share its bound references.
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create("App", [CSharpSyntaxTree.ParseText(Usings)], References, Options);

    /// <summary>Asserts that exactly the spans marked <c>[|so|]</c> draw a warning, and with this id.</summary>
    public static async Task<Diagnostic[]> VerifyAsync(string id, string marked, OutputKind kind = OutputKind.DynamicallyLinkedLibrary)
    {
        var source = marked.Replace("[|", "").Replace("|]", "");
        var found = await AnalyseAsync(Empty.WithOptions(Options.WithOutputKind(kind)).AddSyntaxTrees(CSharpSyntaxTree.ParseText(source)));
        var expected = Mark().Matches(marked).Select((mark, index) => $"{id} {mark.Index - (4 * index)} {mark.Groups[1].Value}");
        var actual = found.Select(warning => $"{warning.Id} {warning.Location.SourceSpan.Start} {source[warning.Location.SourceSpan.Start..warning.Location.SourceSpan.End]}");
        Assert.True(expected.SequenceEqual(actual), $"Expected: {string.Join("; ", expected)}\nFound: {string.Join("; ", actual)}\n{string.Join('\n', found.AsEnumerable())}");
        return found;
    }

    /// <summary>What the analyzer throws on these files, which need not compile.</summary>
    public static async Task<IEnumerable<string>> CrashesAsync(IEnumerable<string> sources) =>
        (await Empty.AddSyntaxTrees(sources.Select(source => CSharpSyntaxTree.ParseText(source))).WithAnalyzers([new ReactiveAnalyzer()]).GetAnalyzerDiagnosticsAsync())
            .Where(each => each.Id == "AD0001").Select(crash => $"{crash}");

    public static Task<Diagnostic[]> AnalyseAsync(string source) => AnalyseAsync(Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(source)));

    /// <summary>The analyzer's warnings, in order. The code must compile, and a crash of the analyzer is among them.</summary>
    public static async Task<Diagnostic[]> AnalyseAsync(Compilation compilation)
    {
        var all = await compilation.WithAnalyzers([new ReactiveAnalyzer()]).GetAllDiagnosticsAsync();
        Assert.Equal("", string.Join('\n', all.Where(each => each.Severity == DiagnosticSeverity.Error)));
        return [.. all.Where(each => !each.Id.StartsWith("CS", StringComparison.Ordinal)).OrderBy(each => each.Location.SourceSpan.Start)];
    }

    [GeneratedRegex(@"\[\|(.*?)\|\]", RegexOptions.Singleline)]
    private static partial Regex Mark();

    [GeneratedRegex(@"^(System\.|netstandard|Akka\.dll|ActorReactive\.(Dom|Actors|Web|State|Data)\.dll|Microsoft\.(EntityFrameworkCore|Extensions\.Dep|AspNetCore\.(Routing|Http)))")]
    private static partial Regex Library();
}
