using System.Globalization;
using System.Net;

namespace Showcase.Service;

/// <summary>Where the service listens and keeps its data, from flags, the environment or appsettings.json.</summary>
internal sealed record ServiceOptions(string Urls, string DataDirectory, int LockPort, string? Database, int ClusterPort, string? SeedNodes, IPNetwork[] Proxies)
{
    public const string Section = "Service";
    public const string DefaultUrls = "http://127.0.0.1:5080";
    public const int DefaultLockPort = 5079;

    /// <exception cref="ArgumentException">A value is wrong, or a setting is unknown.</exception>
    public static ServiceOptions Read(IConfiguration configuration)
    {
        if (configuration.GetSection(Section).GetChildren().FirstOrDefault(setting => !CommandLine.HasFlagFor(setting.Path)) is { } unknown)
        {
            throw new ArgumentException($"There is no setting {unknown.Path}. Run with --help to see them.");
        }

        var clusterPort = Port(configuration, "--cluster-port") ?? 0;
        return new(
            CheckUrls(Text(configuration, "--urls") ?? DefaultUrls),
            Path.GetFullPath(Text(configuration, "--data-dir") ?? DefaultDataDirectory()),

            // Nodes of a cluster may share a machine, and must not stop each other.
            Port(configuration, "--lock-port") ?? (clusterPort == 0 ? DefaultLockPort : 0),
            Text(configuration, "--database"),
            clusterPort,
            Text(configuration, "--seed-nodes"),
            [.. (Text(configuration, "--proxies") ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Network)]);
    }

    /// <summary>Creates the data directory for this user alone, since it holds the keys and the lock's secret.</summary>
    public void CreateDataDirectory()
    {
        try
        {
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(DataDirectory)
                : Directory.CreateDirectory(DataDirectory, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"--data-dir {DataDirectory} cannot be used: {error.Message}");
        }
    }

    private static string DefaultDataDirectory() =>
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } folder
            ? Path.Combine(folder, "ActorReactive")
            : throw new ArgumentException("This user has no folder for application data. Give --data-dir.");

    private static string? Text(IConfiguration configuration, string flag) => configuration[CommandLine.KeyOf(flag)] is { Length: > 0 } text ? text : null;

    private static int? Port(IConfiguration configuration, string flag) => Text(configuration, flag) switch
    {
        null => null,
        var text when int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var port) && port <= IPEndPoint.MaxPort => port,
        var text => throw new ArgumentException($"{flag} must be a port from 0 to {IPEndPoint.MaxPort}, but it is \"{text}\"."),
    };

    // IPAddress alone would take "10.0.0" for 10.0.0.0, and "010.0.0.1" for 8.0.0.1.
    private static IPNetwork Network(string text) =>
        text.Split('/')[0] is var host && IPAddress.TryParse(host, out var address) && (host.Contains(':') || host == address.ToString())
        && IPNetwork.TryParse(host == text ? $"{text}/{8 * address.GetAddressBytes().Length}" : text, out var network)
            ? network
            : throw new ArgumentException($"--proxies must be addresses or networks such as 10.0.0.10 or 10.0.0.0/24, separated by commas, but one is \"{text}\".");

    // Kestrel would take "127.0.0.1:508o" for a host name, and listen on port 80 of every interface.
    private static string CheckUrls(string urls)
    {
        var addresses = urls.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return addresses.Length > 0 && addresses.All(IsAddress)
            ? string.Join(';', addresses)
            : throw new ArgumentException($"--urls must be addresses such as {DefaultUrls}, separated by semicolons, but it is \"{urls}\".");
    }

    private static bool IsAddress(string url) =>
        url.StartsWith("http://unix:/", StringComparison.Ordinal)
        || (Uri.TryCreate(url.Replace("://*", "://any").Replace("://+", "://any"), UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", PathAndQuery: "/" });
}
