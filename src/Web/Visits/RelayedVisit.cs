using System.Net;
using ActorReactive.Pages.Protocol;
using ActorReactive.Web.Relay;
using ActorReactive.Web.Site;
using ActorReactive.Web.Users;

namespace ActorReactive.Web.Visits;

/// <summary>A <see cref="RoutedPage"/> on its way from the node that took the visit to the node that asked for it.</summary>
internal sealed record RelayedVisit(
    string Page, PageAddress Address, string Url, byte[] User, SignIn[] SignIns, string Scheme, string Host, string? Client, byte[] Headers,
    string? Nonce, string? AntiforgeryToken, string Culture, string UICulture, string?[] Carried)
{
    public static RelayedVisit Of(RoutedPage page, PageRouter router)
    {
        var request = page.Route.Request;
        return new(
            router.NameOf((PageMetadata)page.Route.Endpoint), page.Route.Address, request.Source.Url, RelayedRequest.Pack(page.User), page.SignIns, request.Scheme, request.Host,
            request.ClientAddress?.ToString(), ((PackedHeaders)request.Headers).Lines, request.Nonce, request.AntiforgeryToken, request.Culture.Name, request.UICulture.Name, request.Carried);
    }

    /// <summary>Null if this node's build has no such page.</summary>
    public RoutedPage? ToPage(PageRouter router, RequestReader reader)
    {
        if (router.Named(Page) is not { } page)
        {
            return null;
        }

        var request = new TabRequest
        {
            Scheme = Scheme,
            Host = Host,
            ClientAddress = Client is null ? null : IPAddress.Parse(Client),
            Headers = new PackedHeaders(Headers),
            Nonce = Nonce,
            AntiforgeryToken = AntiforgeryToken,
            Culture = reader.CultureNamed(Culture),
            UICulture = reader.CultureNamed(UICulture),
            Carried = Carried,
            ApplyCarried = reader.ApplyCarried,
            Source = new(page, Address.Path, Url),
        };
        return new(page.RouteTo(RequestAddress.FromJson(Address), request), RelayedRequest.Unpack(User), SignIns);
    }
}
