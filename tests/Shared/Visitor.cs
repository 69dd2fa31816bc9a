using System.Net;
using System.Text.Json;

namespace ActorReactive.Tests;

/// <summary>Makes a visit as the browser client does, for tests that speak the protocol by hand.</summary>
internal static class Visitor
{
    public const string Key = "0123456789abcdef";

    /// <summary>False if the message is no request for a visit.</summary>
    public static async Task<bool> TryVisitAsync(string message, HttpClient http, string site)
    {
        if (!message.StartsWith("[-1,", StringComparison.Ordinal))
        {
            return false;
        }

        var items = JsonElement.Parse(message);
        var status = await SendAsync(HttpMethod.Get, items[1].GetString());
        if (status != HttpStatusCode.Accepted)
        {
            await SendAsync(HttpMethod.Post, $"{new Uri(site).AbsolutePath.TrimEnd('/')}/_live/visit?status={(int)status}");
        }

        return true;

        async Task<HttpStatusCode> SendAsync(HttpMethod method, string url)
        {
            using var response = await http.SendAsync(new(method, new Uri(site).GetLeftPart(UriPartial.Authority) + url) { Headers = { { "Live-Visit", items[2].GetString() } } });
            return response.StatusCode;
        }
    }
}
