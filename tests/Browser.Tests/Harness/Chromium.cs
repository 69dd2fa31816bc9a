using Microsoft.Playwright;

// Two cores run the server, the browser and the tests, so tests take turns.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace ActorReactive.Tests;

/// <summary>The one browser of a test run. It ends with Playwright's driver, when this process does.</summary>
internal static class Chromium
{
    // The headless shell opens a profile several times faster, as it builds no window.
    private static readonly string[] Names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
    private static readonly Lazy<Task<IBrowser>> Shared = new(LaunchAsync);

    public static Task<IBrowser> Instance => Shared.Value;

    private static async Task<IBrowser> LaunchAsync()
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        var playwright = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(20_000);
        return await playwright.Chromium.LaunchAsync(new()
        {
            // With none on PATH, Playwright uses the one that tests/run.sh had it install.
            ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists),
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"],
        });
    }
}
