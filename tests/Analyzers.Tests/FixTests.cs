using ActorReactive.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace ActorReactive.Tests;

public sealed class FixTests
{
    private const string Counter = "static readonly ReactiveVariable<int> N = new(0);";

    private static readonly CodeFixProvider[] Fixes = [.. typeof(Fix).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Fix))).Select(Activator.CreateInstance).Cast<CodeFixProvider>()];

    private static readonly Project Empty = new AdhocWorkspace().AddProject("App", LanguageNames.CSharp)
        .WithCompilationOptions(Snippet.Options).AddMetadataReferences(Snippet.References).AddDocument("Usings.cs", Snippet.Usings).Project;

    [Theory]
    [InlineData(
        """private int _n = 1;""", """Button($"{_n}").OnClick(() => _n++).OnBlur(() => _n = _n * 2).OnFocus(() => _n *= _n + 1)""",
        """private readonly ReactiveVariable<int> _n = new(1);""",
        """Button($"{_n.Get()}").OnClick(() => _n.Update(value => value + 1)).OnBlur(() => _n.Set(_n.Get() * 2)).OnFocus(() => _n.Set(_n.Get() * (_n.Get() + 1)))""")]
    [InlineData(
        "string? _text;", "Input().Value(_text, typed => _text = typed)",
        "readonly ReactiveVariable<string?> _text = new(default(string?));", "Input().Value(_text.Get(), typed => _text.Set(typed))")]
    [InlineData(Counter, "P().OnClick(() => N.Set(Math.Min(N.Get() + 1, 9)))", Counter, "P().OnClick(() => N.Update(value => Math.Min(value + 1, 9)))")]
    [InlineData(
        "SharedVariable<int> _n;", "P().OnClick(() => _n.SetAsync(_n.Get() + 1))",
        "SharedVariable<int> _n;", "P().OnClick(() => _n.UpdateAsync(value => value + 1))")]
    [InlineData(Counter, "P().OnClick(() => { lock (N) N.Set(N.Get() + 1); })", Counter, "P().OnClick(() => { ReactiveScope.Transaction(() => N.Set(N.Get() + 1)); })")]
    [InlineData(
        "static readonly ReactiveSet<int> S = new();", "P().OnClick(() => Console.WriteLine(S.Add(1)))",
        "static readonly ReactiveSet<int> S = new();", "P().OnClick(() => Console.WriteLine(ReactiveScope.Transaction(() => S.Add(1))))")]
    [InlineData("", "P().OnClick(() => Thread.Sleep(5))", "", "P().OnClick(async () => await Task.Delay(5))")]
    [InlineData(
        """private void Load() => Console.WriteLine(File.ReadAllTextAsync("a").Result.Length);""", "P().OnClick(Load)",
        """private async Task Load() => Console.WriteLine((await File.ReadAllTextAsync("a")).Length);""", "P().OnClick(Load)")]
    [InlineData("readonly ReactiveList<Action> _undo = new();", "P()", "[NotResumable]\n    readonly ReactiveList<Action> _undo = new();", "P()")]
    public async Task A_fix_gives_code_that_compiles_with_no_warning(string member, string document, string fixedMember, string fixedDocument) =>
        Assert.Equal(Page(fixedMember, fixedDocument), await FixAsync(Page(member, document)));

    [Theory]
    [InlineData("public int N;", """Button($"{N}").OnClick(() => N++)""")]
    [InlineData("int _n;", """Button($"{_n}").OnClick(() => _n++).OnBlur(() => int.TryParse("1", out _n))""")]
    [InlineData("int _n;", """Button($"{_n}").OnClick(() => Console.WriteLine(_n++))""")]
    [InlineData(Counter, "P().OnClick(() => N.Set(N.Get() + Console.Read()))")]
    [InlineData(Counter, "P().OnClick(() => { lock (N) { Console.WriteLine(); N.Set(N.Get() + 1); } })")]
    [InlineData("", """P(File.ReadAllTextAsync("a").Result)""")]
    public async Task No_fix_is_offered_that_would_break_the_code_or_repeat_an_effect(string member, string document) => Assert.Null(await FixAsync(Page(member, document)));

    [Fact]
    public async Task A_late_read_moves_before_the_first_await() => Assert.Equal(
        """
        class Search(ReactiveRuntime runtime, ReactiveVariable<int> page)
        {
            object Make() => new AsyncDerivedValue<int>(runtime, async _ =>
            {
                var currentPage = page.Get();
                await Task.Yield();
                return currentPage;
            });
        }
        """,
        await FixAsync("""
            class Search(ReactiveRuntime runtime, ReactiveVariable<int> page)
            {
                object Make() => new AsyncDerivedValue<int>(runtime, async _ =>
                {
                    await Task.Yield();
                    return page.Get();
                });
            }
            """));

    [Fact]
    public async Task A_lock_with_a_block_becomes_a_transaction_with_that_block() => Assert.Equal(
        Page($"{Counter}\n    void Take()\n    {{\n        ReactiveScope.Transaction(() =>\n        {{\n            if (N.Get() > 0) N.Set(0);\n        }});\n    }}", "P().OnClick(Take)"),
        await FixAsync(Page($"{Counter}\n    void Take()\n    {{\n        lock (N)\n        {{\n            if (N.Get() > 0) N.Set(0);\n        }}\n    }}", "P().OnClick(Take)")));

    private static string Page(string member, string document) => $$"""
        [Resumable]
        class Shop : Page
        {
            {{member}}
            protected override DomElement Document() => {{document}};
        }
        """;

    /// <summary>The code after the fix of its first warning, or null if none is offered.</summary>
    private static async Task<string> FixAsync(string source)
    {
        var document = Empty.AddDocument("Shop.cs", source);
        var warning = (await Snippet.AnalyseAsync(await document.Project.GetCompilationAsync()))[0];
        List<CodeAction> offered = [];
        await Fixes.Single(fix => fix.FixableDiagnosticIds.Contains(warning.Id)).RegisterCodeFixesAsync(new(document, warning, (action, _) => offered.Add(action), default));
        if (offered is [])
        {
            return null;
        }

        var changed = Assert.IsType<ApplyChangesOperation>(Assert.Single(await Assert.Single(offered).GetOperationsAsync(default))).ChangedSolution.GetDocument(document.Id);
        Assert.Empty(await Snippet.AnalyseAsync(await changed.Project.GetCompilationAsync()));
        return $"{await changed.GetTextAsync()}";
    }
}
