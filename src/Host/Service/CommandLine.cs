namespace Showcase.Service;

/// <summary>Checks the service's flags, which .NET's own parser does not: it takes any name, and skips what it cannot read.</summary>
internal static class CommandLine
{
    private static readonly string[] OpenSections = ["ActorReactive", "Logging", "Kestrel", ServiceOptions.Section];

    private static readonly Flag[] Flags =
    [
        new("--urls", "URLS", WebHostDefaults.ServerUrlsKey, $"Addresses to listen on, separated by semicolons. Default: {ServiceOptions.DefaultUrls}"),
        new("--data-dir", "PATH", "Service:DataDir", "Holds the database and keys. Default: ActorReactive in your local application data"),
        new("--lock-port", "PORT", "Service:LockPort", $"Where a new launch takes over from this one; 0 is off. Default: {ServiceOptions.DefaultLockPort}, or 0 in a cluster"),
        new("--database", "TEXT", "Service:Database", "A PostgreSQL connection string. Default: SQLite in the data directory"),
        new("--cluster-port", "PORT", "Service:ClusterPort", "Makes this process a cluster node on that port. Default: no cluster"),
        new("--seed-nodes", "LIST", "Service:SeedNodes", "Nodes to join, as host:port separated by commas. Default: start a cluster"),
        new("--proxies", "LIST", "Service:Proxies", "Addresses or networks whose X-Forwarded headers are believed. Default: this machine alone"),
        new("--environment", "NAME", HostDefaults.EnvironmentKey, "Development shows exceptions in the browser. Default: Production"),
    ];

    public static string Help => $"""
        Serves the ActorReactive showcase.

        {string.Join(Environment.NewLine, Flags.Select(flag => $"  {$"{flag.Name} {flag.Value}",-21}{flag.Meaning}"))}
          --help               Shows this text

        Any setting of akka.hocon is a flag too: pages.max-pages is --ActorReactive:Pages:MaxPages=500.
        """;

    public static bool AsksForHelp(string[] args) => args.Any(arg => arg is "--help" or "-h" or "-?");

    public static string KeyOf(string flag) => Flags.Single(known => known.Name == flag).Key;

    public static bool HasFlagFor(string key) => Flags.Any(flag => flag.Key.Equals(key, StringComparison.OrdinalIgnoreCase));

    /// <summary>Rewrites the arguments as <c>--configuration:key=value</c>.</summary>
    /// <exception cref="ArgumentException">A flag is unknown or has no value.</exception>
    public static string[] ToSettings(string[] args)
    {
        List<string> settings = [];
        for (var rest = new Queue<string>(args); rest.TryDequeue(out var arg);)
        {
            var parts = arg.Split('=', 2);
            var key = FindKey(parts[0]) ?? throw new ArgumentException($"There is no flag {parts[0]}. Run with --help to see them.");
            var value = parts.Length == 2 ? parts[1]
                : rest.TryDequeue(out var next) && !next.StartsWith("--", StringComparison.Ordinal) ? next
                : throw new ArgumentException($"{arg} needs a value. Run with --help to see what it takes.");
            settings.Add($"--{key}={value}");
        }

        return [.. settings];
    }

    private static string? FindKey(string name) =>
        Flags.FirstOrDefault(flag => flag.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Key
        ?? (OpenSections.Any(section => name.StartsWith($"--{section}:", StringComparison.OrdinalIgnoreCase)) ? name[2..] : null);

    private sealed record Flag(string Name, string Value, string Key, string Meaning);
}
