using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Visits;

/// <summary>Finds the nonce that a Content-Security-Policy asks of script elements.</summary>
internal static partial class ScriptNonce
{
    // The first of these that a policy has is the one that decides.
    private static readonly string[] Directives = ["script-src-elem ", "script-src ", "default-src "];

    public static string? Of(HttpResponse response) => In(response.Headers.ContentSecurityPolicy) ?? In(response.Headers.ContentSecurityPolicyReportOnly);

    public static string? In(string? policies) => policies?.Contains("'nonce-", StringComparison.OrdinalIgnoreCase) != true ? null
        : policies.Split(',').Select(policy => policy.Split(';', StringSplitOptions.TrimEntries))
            .Select(policy => Directives.SelectMany(name => policy.Where(directive => directive.StartsWith(name, StringComparison.OrdinalIgnoreCase))).FirstOrDefault(""))
            .Select(directive => Source().Match(directive)).FirstOrDefault(match => match.Success)?.Groups[1].Value;

    [GeneratedRegex("'nonce-([^']+)'", RegexOptions.IgnoreCase)]
    private static partial Regex Source();
}
