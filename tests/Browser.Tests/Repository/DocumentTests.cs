using System.Text.RegularExpressions;

namespace ActorReactive.Tests;

public sealed partial class DocumentTests
{
    private static readonly string Readme = Checkout.PathOf("README.md");
    private static readonly string[] Docs = [.. Checkout.Files("docs", "*.md").Order()];

    [Fact]
    public void Every_CSharp_example_is_copied_from_a_file_that_the_build_compiles()
    {
        var sources = CompiledFiles().Select(file => Unindented(File.ReadAllText(file))).ToArray();
        var examples = Docs.Append(Readme).SelectMany(doc => ExamplesIn(doc).Select(code => (Doc: doc, Code: code))).ToArray();

        Assert.NotEmpty(examples);
        AssertNone(
            from example in examples
            let code = Unindented(example.Code)
            where !sources.Any(source => source.Contains(code, StringComparison.Ordinal))
            select $"{NameOf(example.Doc)}: no compiled file has the example that starts \"{example.Code.Split('\n')[0]}\"");
    }

    [Fact]
    public void The_README_shows_the_whole_of_its_application() =>
        Assert.Contains(File.ReadAllText(Checkout.PathOf("tests/ReadmeApp/Program.cs")), ExamplesIn(Readme));

    [Fact]
    public void Every_relative_link_leads_to_a_file_and_every_anchor_to_a_heading() => AssertNone(
        from doc in Docs.Append(Readme).Append(Checkout.PathOf("CONTRIBUTING.md"))
        from link in LinksIn(doc)
        where !Path.Exists(link.File) || (link.Anchor != "" && !AnchorsIn(link.File).Contains(link.Anchor))
        select $"{NameOf(doc)}: nothing is at {NameOf(link.File)}#{link.Anchor}".TrimEnd('#'));

    [Fact]
    public void The_README_lists_every_doc()
    {
        var rows = File.ReadLines(Readme).Where(line => line.StartsWith('|')).ToArray();
        AssertNone(Docs.Select(NameOf).Where(doc => !rows.Any(row => row.Contains($"]({doc})"))).Select(doc => $"The README's table lacks {doc}"));
    }

    [Fact]
    public void The_tutorial_installs_the_version_that_is_packed()
    {
        var version = typeof(Page).Assembly.GetName().Version.ToString(3);
        var tutorial = File.ReadAllText(Checkout.PathOf("docs/tutorial.md"));
        Assert.Contains($"ActorReactive.Templates.{version}.nupkg", tutorial);
        Assert.Contains($"ActorReactive.State --version {version}", tutorial);
    }

    // Assert.Empty would show only the first few, cut short.
    private static void AssertNone(IEnumerable<string> faults)
    {
        var report = string.Join('\n', faults);
        Assert.True(report == "", report);
    }

    private static string NameOf(string path) => Path.GetRelativePath(Checkout.Root, path).Replace('\\', '/');

    // A project compiles the files under its folder. The template's project only packs them.
    private static IEnumerable<string> CompiledFiles() =>
        SolutionProject().Matches(File.ReadAllText(Checkout.PathOf("ActorReactive.sln")))
            .Select(project => project.Groups["folder"].Value.Replace('\\', '/'))
            .Where(folder => folder != "templates")
            .Append("tests/Shared")
            .SelectMany(folder => Checkout.Files(folder, "*.cs"));

    private static string Unindented(string code) => $"\n{string.Join('\n', code.Trim().Split('\n').Select(line => line.Trim()))}\n";

    private static IEnumerable<string> ExamplesIn(string doc) =>
        Fence().Matches(File.ReadAllText(doc)).Where(block => block.Groups["language"].Value is "csharp" or "cs" or "c#").Select(block => block.Groups["code"].Value);

    private static string ProseOf(string doc) => Fence().Replace(File.ReadAllText(doc), "");

    private static IEnumerable<(string File, string Anchor)> LinksIn(string doc) =>
        from link in Link().Matches(CodeSpan().Replace(ProseOf(doc), "code"))
        let path = link.Groups["path"].Value
        where !path.Contains(':')
        select (path == "" ? doc : Path.GetFullPath(Uri.UnescapeDataString(path), Path.GetDirectoryName(doc)), link.Groups["anchor"].Value);

    // As GitHub makes them: lower case, no punctuation, hyphens for spaces.
    private static IEnumerable<string> AnchorsIn(string doc) =>
        Heading().Matches(ProseOf(doc)).Select(heading => Punctuation().Replace(heading.Groups["text"].Value, "").ToLowerInvariant().Replace(' ', '-'));

    [GeneratedRegex(@"""(?<folder>[^""]+)\\[^""\\]+\.csproj""")]
    private static partial Regex SolutionProject();

    [GeneratedRegex(@"^ *```(?<language>\S*)\n(?<code>.*?)^ *```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex("`[^`\n]+`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"\]\((?<path>[^)#\s]*)(#(?<anchor>[^)\s]*))?( ""[^""]*"")?\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (?<text>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();
}
