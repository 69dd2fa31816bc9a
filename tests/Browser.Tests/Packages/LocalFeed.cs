namespace ActorReactive.Tests;

/// <summary>
/// The built solution, packed into a folder outside the checkout, with its template installed. Commands run there
/// read the machine's package cache, so nothing is downloaded twice, and write to a cache and template hive of their own.
/// </summary>
[CollectionDefinition(nameof(LocalFeed))]
public sealed class LocalFeed : IAsyncLifetime, ICollectionFixture<LocalFeed>
{
    private readonly string _root = Directory.CreateTempSubdirectory("packages-").FullName;
    private Dictionary<string, string> _environment;

    /// <summary>A version that no cache can hold from an earlier pack.</summary>
    public string Version { get; } = $"0.0.1-test{Guid.NewGuid():N}";

    public string Folder => Path.Combine(_root, "feed");

    public string MachineCache { get; private set; }

    private string[] Hive => ["--debug:custom-hive", Path.Combine(_root, "hive")];

    public async Task InitializeAsync()
    {
        MachineCache = (await new Dotnet(_root, ["nuget", "locals", "global-packages", "--list"]).FinishAsync()).Split("global-packages:")[1].Trim();
        _environment = new()
        {
            ["NUGET_PACKAGES"] = Path.Combine(_root, "cache"),
            ["NUGET_FALLBACK_PACKAGES"] = MachineCache,

            // Data Protection keeps its keys here.
            ["LOCALAPPDATA"] = Path.Combine(_root, "profile"),

            // A newly published advisory is no fault of this commit.
            ["NuGetAudit"] = "false",
            ["DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER"] = "1",
        };
        await new Dotnet(
            Checkout.Root,
            ["pack", "ActorReactive.sln", "--no-build", "-c", Dotnet.Configuration, "-o", Folder, $"-p:PackageVersion={Version}", $"-p:NuspecOutputPath={_root}/nuspecs/"]).FinishAsync();
        await Start(_root, ["new", "install", PathOf("Templates"), .. Hive]).FinishAsync();
    }

    public Task DisposeAsync()
    {
        Directory.Delete(_root, recursive: true);
        return Task.CompletedTask;
    }

    public string PathOf(string package, string extension = "nupkg") => Path.Combine(Folder, $"ActorReactive.{package}.{Version}.{extension}");

    /// <summary>Creates an application from the template, and gives its folder.</summary>
    public async Task<string> CreateAsync(string name, params string[] options)
    {
        await Start(_root, ["new", "actorreactive", "-o", name, "--no-update-check", .. options, .. Hive]).FinishAsync();
        return Path.Combine(_root, name);
    }

    internal Dotnet Start(string folder, params string[] arguments) => new(folder, arguments, _environment);
}
