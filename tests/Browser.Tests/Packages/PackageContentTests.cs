using System.IO.Compression;
using System.Xml.Linq;

namespace ActorReactive.Tests;

[Collection(nameof(LocalFeed))]
public sealed class PackageContentTests(LocalFeed feed)
{
    [Fact]
    public void The_solution_packs_to_its_libraries_and_a_template() =>
        Assert.Equal(new[] { "Actors", "Controls", "Data", "Dom", "State", "Templates", "Web" }.Select(name => feed.PathOf(name)), Directory.GetFiles(feed.Folder, "*.nupkg").Order());

    [Theory]
    [InlineData("Dom")]
    [InlineData("Actors")]
    [InlineData("Web")]
    [InlineData("State")]
    [InlineData("Data")]
    [InlineData("Controls")]
    public void A_library_comes_with_XML_docs_a_readme_and_symbols(string library)
    {
        using var package = ZipFile.OpenRead(feed.PathOf(library));
        using var symbols = ZipFile.OpenRead(feed.PathOf(library, "snupkg"));
        var file = $"lib/net10.0/ActorReactive.{library}";

        Assert.NotNull(package.GetEntry($"{file}.dll"));
        Assert.NotEmpty(XDocument.Load(package.GetEntry($"{file}.xml").Open()).Descendants("summary"));
        Assert.NotNull(package.GetEntry(Assert.Single(Manifest(library, "readme")).Value));
        Assert.NotNull(symbols.GetEntry($"{file}.pdb"));
    }

    [Theory]
    [InlineData("Actors", "Dom")]
    [InlineData("Web", "Actors")]
    [InlineData("State", "Actors")]
    [InlineData("Data", "Actors")]
    [InlineData("Controls", "Actors")]
    public void A_library_accepts_only_the_sibling_that_it_was_built_with(string library, string sibling)
    {
        var dependency = Assert.Single(Manifest(library, "dependency"), each => ((string)each.Attribute("id")).StartsWith("ActorReactive.", StringComparison.Ordinal));
        Assert.Equal(($"ActorReactive.{sibling}", $"[{feed.Version}]"), ((string)dependency.Attribute("id"), (string)dependency.Attribute("version")));
    }

    private IEnumerable<XElement> Manifest(string library, string element)
    {
        using var package = ZipFile.OpenRead(feed.PathOf(library));
        return XDocument.Load(package.GetEntry($"ActorReactive.{library}.nuspec").Open()).Descendants().Where(each => each.Name.LocalName == element);
    }
}
