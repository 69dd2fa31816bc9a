using System.Diagnostics;
using System.Text.Json;
using Microsoft.Playwright;

namespace ActorReactive.Benchmarks;

/// <summary>The measures that need the real clients: the time from a click to its DOM change, and the script that the table page loads.</summary>
internal static class InChromium
{
    private const string ScriptBytes = @"() => performance.getEntriesByType('resource').filter(entry => /\.m?js(\?|$)/.test(entry.name)).reduce((sum, entry) => sum + entry.encodedBodySize, 0)";

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chromium-headless-shell"];
    private static readonly string TimeAction = ReadScript();

    public static async Task ActionsAsync(Bench bench)
    {
        var (ours, blazor) = await bench.WarmPairAsync();
        await WarmUpTableAsync(ours, bench.Seconds(6, 1.5));
        await WarmUpTableAsync(blazor, bench.Seconds(6, 1.5));

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await LaunchAsync(playwright);
        var (ourPage, blazorPage) = (await OpenTableAsync(browser, ours), await OpenTableAsync(browser, blazor));
        await Bench.InterleaveAsync(bench.Pick(5, 2), () => RoundAsync(ourPage), () => RoundAsync(blazorPage));
        var figures = await Bench.InterleaveAsync(bench.Pick(31, 5), () => RoundAsync(ourPage), () => RoundAsync(blazorPage));
        bench.Report.Notes.Add($"Chromium {browser.Version}, headless.");
        bench.Add(Section.Blazor, "Click to DOM change, geometric mean of the six table actions", Unit.Nanoseconds, figures[^1], 0.45);
        foreach (var (i, action) in TableAction.All.Index())
        {
            bench.Add(Section.Detail, $"Click to DOM change: {action.Name}", Unit.Nanoseconds, figures[i]);
        }
    }

    public static async Task ScriptAsync(Bench bench)
    {
        await using var pair = await ServerPair.StartAsync(bench.Published);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await LaunchAsync(playwright);
        var figures = await Bench.InterleaveAsync(1, () => LoadedAsync(pair.Ours), () => LoadedAsync(pair.Blazor));
        bench.Add(Section.Blazor, "Client script of the table page, compressed", Unit.Bytes, figures[0], 0.22);

        // After every action, so that a part which loads on demand is counted if this page needs it.
        async Task<double[]> LoadedAsync(Server server)
        {
            var page = await OpenTableAsync(browser, server);
            await RoundAsync(page);
            return await page.EvaluateAsync<double>(ScriptBytes) is > 0 and var bytes ? [bytes] : throw new InvalidOperationException($"{server.Site.Name} loaded no script.");
        }
    }

    private static async Task WarmUpTableAsync(Server server, TimeSpan duration)
    {
        await using var tab = await server.Site.OpenAsync("/table");
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < duration;)
        {
            foreach (var action in TableAction.All)
            {
                await action.RunAsync(tab);
            }
        }
    }

    /// <summary>Gives the time of each action, and then their geometric mean.</summary>
    private static async Task<double[]> RoundAsync(IPage page)
    {
        List<double> times = [];
        foreach (var action in TableAction.All)
        {
            var json = await page.EvaluateAsync<string>(TimeAction, new { target = action.Target, clickedRow = TableAction.ClickedRow });
            var timing = JsonSerializer.Deserialize<Timing>(json, JsonSerializerOptions.Web)!;
            times.Add(action.IsAnswer(timing.Before, timing.After) ? timing.Milliseconds * 1e6 : throw new InvalidOperationException($"{page.Url} gave a wrong answer to \"{action.Name}\"."));
        }

        return [.. times, Math.Exp(times.Average(Math.Log))];
    }

    private static async Task<IPage> OpenTableAsync(IBrowser browser, Server server)
    {
        var page = await browser.NewPageAsync();
        await page.GotoAsync($"{server.Site.Address}table");
        await page.WaitForSelectorAsync("[data-live]", new() { State = WaitForSelectorState.Attached });
        return page;
    }

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        return playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists),
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"],
        });
    }

    private static string ReadScript()
    {
        using var reader = new StreamReader(typeof(InChromium).Assembly.GetManifestResourceStream("timeAction.js")!);
        return reader.ReadToEnd();
    }

    private sealed record Timing(double Milliseconds, TableRow[] Before, TableRow[] After);
}
