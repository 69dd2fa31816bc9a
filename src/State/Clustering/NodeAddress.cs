using System.Globalization;
using System.Net;
using Akka.Configuration;

namespace ActorReactive.State.Clustering;

/// <summary>A node's host and port as people type them. Akka compares addresses as text, so each has one spelling.</summary>
internal sealed record NodeAddress(string Host, int Port)
{
    public static NodeAddress[] ParseList(string? list) =>
        [.. (list ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Parse).Distinct()];

    /// <summary>Null unless another node could connect to it.</summary>
    public static string? NormalizeHost(string host) => Uri.CheckHostName(host) switch
    {
        UriHostNameType.Dns => host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? "127.0.0.1" : host.ToLowerInvariant(),
        UriHostNameType.IPv4 when IPAddress.TryParse(host, out var address) && !address.Equals(IPAddress.Any) => address.ToString(),
        _ => null,
    };

    private static NodeAddress Parse(string text) =>
        text.Split(':') is [var host, var port]
        && NormalizeHost(host) is { } normalized
        && int.TryParse(port, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number is > 0 and <= IPEndPoint.MaxPort
            ? new(normalized, number)
            : throw new ConfigurationException($"The seed node \"{text}\" must be a host name or IPv4 address and a port, such as 127.0.0.1:4053. Separate several with commas.");
}
