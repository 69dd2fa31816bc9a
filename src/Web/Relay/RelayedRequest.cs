using System.Net;
using System.Security.Claims;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Relay;

/// <summary>A request as the node that received it saw it after its middleware, for the node that has the page. Nodes trust each other.</summary>
internal sealed record RelayedRequest(
    string Method, string Scheme, string PathBase, string Path, string Query, Dictionary<string, string?[]> Headers, string? Address, byte[]? Certificate, byte[] User)
{
    /// <summary>How long a node may take to say whether it takes a request. A browser gives a silent socket 8 seconds.</summary>
    public static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(6);

    public static RelayedRequest Of(HttpContext context)
    {
        var (request, connection) = (context.Request, context.Connection);
        return new(
            request.Method, request.Scheme, request.PathBase.Value ?? "", request.Path.Value ?? "", request.QueryString.Value ?? "",
            Copy(request.Headers), connection.RemoteIpAddress?.ToString(), connection.ClientCertificate?.RawData, Pack(context.User));
    }

    public static byte[] Pack(ClaimsPrincipal user)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        user.WriteTo(writer);
        return bytes.ToArray();
    }

    public static ClaimsPrincipal Unpack(byte[] user)
    {
        using var reader = new BinaryReader(new MemoryStream(user));
        return new(reader);
    }

    public static Dictionary<string, string?[]> Copy(IHeaderDictionary headers) => headers.ToDictionary(header => header.Key, header => header.Value.ToArray());

    public HttpContext ToContext(IServiceProvider services)
    {
        var context = new DefaultHttpContext { User = Unpack(User), RequestServices = services };
        var request = context.Request;
        (request.Method, request.Scheme, request.PathBase, request.Path, request.QueryString) = (Method, Scheme, new(PathBase), new(Path), new(Query));
        foreach (var (name, values) in Headers)
        {
            request.Headers[name] = values;
        }

        context.Connection.RemoteIpAddress = Address is null ? null : IPAddress.Parse(Address);
        context.Connection.ClientCertificate = Certificate is null ? null : X509CertificateLoader.LoadCertificate(Certificate);
        return context;
    }
}
