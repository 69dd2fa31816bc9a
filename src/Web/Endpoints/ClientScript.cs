using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Endpoints;

/// <summary>Serves the embedded browser client, compressed once and cached under a hash of its content.</summary>
internal static class ClientScript
{
    private static readonly byte[] Script = BrowserRefresh.AddTo(Load(), Environment.GetEnvironmentVariable);
    private static readonly string Version = Base64Url.EncodeToString(SHA256.HashData(Script).AsSpan(0, 9));
    private static readonly (string Name, Lazy<byte[]> Bytes)[] Encodings =
    [
        ("br", new(() => Compress(output => new BrotliStream(output, CompressionLevel.SmallestSize)))),
        ("gzip", new(() => Compress(output => new GZipStream(output, CompressionLevel.SmallestSize)))),
    ];

    public static string UrlFor(HttpRequest request) => $"{request.PathBase.ToUriComponent()}{LiveEndpoints.Prefix}/client.js?v={Version}";

    public static Task WriteAsync(HttpContext context)
    {
        var accepted = context.Request.GetTypedHeaders().AcceptEncoding;
        var (encoding, compressed) = Array.Find(Encodings, encoding => accepted.Any(offer => offer.Value == encoding.Name && offer.Quality != 0));
        var bytes = compressed?.Value ?? Script;
        var response = context.Response;
        response.ContentType = "text/javascript; charset=utf-8";
        response.ContentLength = bytes.Length;
        response.Headers.ContentEncoding = encoding;
        response.Headers.Vary = "Accept-Encoding";

        // During a rolling upgrade this process can be asked for another build's script, which must not be cached as that.
        response.Headers.CacheControl = context.Request.Query["v"] == Version ? "public, max-age=31536000, immutable" : "no-cache";
        return response.Body.WriteAsync(bytes, context.RequestAborted).AsTask();
    }

    private static byte[] Load()
    {
        using var resource = typeof(ClientScript).Assembly.GetManifestResourceStream("client.js")!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }

    private static byte[] Compress(Func<Stream, Stream> compressor)
    {
        using var output = new MemoryStream();
        using (var stream = compressor(output))
        {
            stream.Write(Script);
        }

        return output.ToArray();
    }
}
