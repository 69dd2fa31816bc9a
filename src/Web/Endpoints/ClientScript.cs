using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;
using ActorReactive.Dom;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Site;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Endpoints;

/// <summary>Serves an embedded script, compressed once and cached under a hash of all the scripts' content.</summary>
internal sealed class ClientScript
{
    /// <summary>The client, and the modules that it loads when it needs them.</summary>
    public static readonly ClientScript[] All = [.. typeof(ClientScript).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(".js", StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(name => new ClientScript(name))];

    private const string Main = "client.js";

    private static readonly string Version = Base64Url.EncodeToString(SHA256.HashData([.. All.SelectMany(script => script._script)]).AsSpan(0, 9));

    private readonly byte[] _script;
    private readonly (string Name, Lazy<byte[]> Bytes)[] _encodings;

    private ClientScript(string name)
    {
        Name = name;
        _script = name == Main ? BrowserRefresh.AddTo(Load(name), Environment.GetEnvironmentVariable) : Load(name);
        _encodings =
        [
            ("br", new(() => Compress(output => new BrotliStream(output, CompressionLevel.SmallestSize)))),
            ("gzip", new(() => Compress(output => new GZipStream(output, CompressionLevel.SmallestSize)))),
        ];
    }

    public string Name { get; }

    /// <summary>The element that loads the client and tells it of its session.</summary>
    /// <param name="session">The session.</param>
    /// <param name="formField">The name of the antiforgery field.</param>
    /// <param name="isAtOtherAddress">Whether visits must ask for another address than the one that the tab shows.</param>
    public static DomElement ElementFor(PageSession session, string formField, bool isAtOtherAddress)
    {
        var (address, request) = (session.Route.Address, session.Route.Request);
        return Html.Script().Set("src", $"{address.PathBase}{LivePaths.Prefix}/{Main}?v={Version}").Set("data-token", session.Token).Set("nonce", request.Nonce)
            .Set("data-address", isAtOtherAddress ? request.Source.Url : null)
            .Set("data-field", request.AntiforgeryToken is null ? null : formField).Set("data-form", request.AntiforgeryToken);
    }

    public Task WriteAsync(HttpContext context)
    {
        var accepted = context.Request.GetTypedHeaders().AcceptEncoding;
        var (encoding, compressed) = Array.Find(_encodings, encoding => accepted.Any(offer => offer.Value == encoding.Name && offer.Quality != 0));
        var bytes = compressed?.Value ?? _script;
        var response = context.Response;
        Uncached.SkipOutputCache(context);
        response.ContentType = "text/javascript; charset=utf-8";
        response.ContentLength = bytes.Length;
        response.Headers.ContentEncoding = encoding;
        response.Headers.Vary = "Accept-Encoding";

        // During a rolling upgrade this process can be asked for another build's script, which must not be cached as that.
        response.Headers.CacheControl = context.Request.Query["v"] == Version ? "public, max-age=31536000, immutable" : "no-cache";
        return response.Body.WriteAsync(bytes, context.RequestAborted).AsTask();
    }

    private static byte[] Load(string name)
    {
        using var resource = typeof(ClientScript).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }

    private byte[] Compress(Func<Stream, Stream> compressor)
    {
        using var output = new MemoryStream();
        using (var stream = compressor(output))
        {
            stream.Write(_script);
        }

        return output.ToArray();
    }
}
