using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace ActorReactive.Tests;

/// <summary>Runs axe in the tab itself. The package's own runner opens a second tab for each run, which takes far longer than the rules.</summary>
internal static class Accessibility
{
    // Axe is slow over 2,600 like cells, so it sees the sheet's first rows.
    private const string Run = """
        async () => {
          const result = await axe.run({ exclude: ['.cells tr:nth-child(n+4)'] }, { resultTypes: ['violations'] });
          if (!result.passes.length) throw new Error('Axe checked nothing.');
          return result.violations.flatMap(rule => rule.nodes.slice(0, 3).map(node => `${rule.id}: ${node.html}`)).join('\n');
        }
        """;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    public static async Task AssertAccessibleAsync(this IPage tab)
    {
        if (!await tab.EvaluateAsync<bool>("'axe' in window"))
        {
            await tab.EvaluateAsync(Axe);
        }

        var violations = await tab.EvaluateAsync<string>(Run);
        Assert.True(violations == "", violations);
    }
}
