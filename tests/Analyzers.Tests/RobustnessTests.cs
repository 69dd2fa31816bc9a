namespace ActorReactive.Tests;

/// <summary>An editor runs the analyzer on half-typed code, and a crash fails a build that has warnings as errors.</summary>
public sealed class RobustnessTests
{
    [Fact]
    public async Task Real_pages_with_pieces_cut_out_never_make_the_analyzer_throw()
    {
        var random = new Random(1);
        string Damaged(string source) => Enumerable.Range(0, 2).Aggregate(source, (text, _) => text.Remove(random.Next(text.Length / 2, text.Length - 12), random.Next(12)));
        string[] sources = [.. Checkout.Files("src/Host", "*Page.cs").Order().Select(File.ReadAllText).Select(Damaged)];

        Assert.NotEmpty(sources);
        Assert.Equal("", string.Join('\n', await Snippet.CrashesAsync(sources)));
    }

    [Fact]
    public async Task Locals_that_are_defined_by_each_other_do_not_hang_it() =>
        Assert.Empty(await Snippet.CrashesAsync(["class Broken : Page { void Run() { List<int> a = b; List<int> b = a; a.Add(1); } }"]));
}
