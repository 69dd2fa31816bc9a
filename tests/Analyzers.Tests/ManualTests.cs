using System.Text.RegularExpressions;
using ActorReactive.Analyzers;

namespace ActorReactive.Tests;

public sealed partial class ManualTests
{
    private static readonly string Manual = File.ReadAllText(Checkout.PathOf("docs/analyzers.md"));

    public static TheoryData<string> Ids => [.. new ReactiveAnalyzer().SupportedDiagnostics.Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_manual_shows_a_mistake_that_draws_the_warning_and_a_cure_that_draws_none(string id)
    {
        var lines = Assert.Single(Section().Matches(Manual), section => section.Groups["id"].Value == id).Groups["diff"].Value.Split('\n');
        string Without(char sign) => $$"""
            sealed class Desk : DbContext { public DbSet<Version> Tickets => Set<Version>(); }
            abstract class Example(ReactiveRuntime runtime, SharedState state, HttpClient http, Desk db, LiveDatabase<Desk> desk) : Page
            {
            {{string.Join('\n', lines.Where(line => line[0] != sign).Select(line => line[1..]))}}
            }
            """;

        Assert.Equal(id, Assert.Single(await Snippet.AnalyseAsync(Without('+'))).Id);
        Assert.Empty(await Snippet.AnalyseAsync(Without('-')));
    }

    [GeneratedRegex(@"^## (?<id>AR\d+):.*?```diff\n(?<diff>.*?)\n```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Section();
}
