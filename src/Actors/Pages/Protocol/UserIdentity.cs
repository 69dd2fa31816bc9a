using System.Security.Claims;

namespace ActorReactive.Pages.Protocol;

/// <summary>Tells users apart, so that a session or checkpoint serves only the one it was made for.</summary>
internal static class UserIdentity
{
    /// <summary>Empty for an anonymous user. One with no identifying claim is known by all the claims together.</summary>
    public static string Of(ClaimsPrincipal user)
    {
        var claims = user.Identities.Where(identity => identity.IsAuthenticated).SelectMany(identity => identity.Claims).ToList();
        var known = claims.Find(claim => claim.Type is "sub" or ClaimTypes.NameIdentifier)
            ?? claims.Find(claim => claim.Type == ClaimTypes.Upn || claim.Type == claim.Subject!.NameClaimType);
        return known is not null ? Describe(known)
            : user.Identities.Any(identity => identity.IsAuthenticated) ? "claims:" + string.Concat(claims.Select(claim => Describe(claim) + claim.Type).Order(StringComparer.Ordinal))
            : "";
    }

    private static string Describe(Claim claim) => $"{claim.Issuer.Length}:{claim.Issuer}{claim.Value.Length}:{claim.Value}";
}
