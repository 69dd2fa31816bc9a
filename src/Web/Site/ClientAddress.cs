using System.Net;
using System.Net.Sockets;

namespace ActorReactive.Web.Site;

/// <summary>Says who a request counts against for the per-client limit.</summary>
internal static class ClientAddress
{
    /// <summary>Null for loopback, which is a local proxy that speaks for everyone. An IPv6 client owns its whole /64.</summary>
    public static string? Of(IPAddress? remote)
    {
        var address = remote is { IsIPv4MappedToIPv6: true } mapped ? mapped.MapToIPv4() : remote;
        return address is null || IPAddress.IsLoopback(address) ? null
            : address.AddressFamily == AddressFamily.InterNetworkV6 ? Convert.ToHexString(address.GetAddressBytes(), 0, 8)
            : address.ToString();
    }
}
