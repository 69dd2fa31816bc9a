using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Controls.Kit;

/// <summary>The script or the style sheet: its embedded files joined, compressed once, and cached under a hash of the content.</summary>
internal sealed partial class Asset
{
    public static readonly Asset Script = new(".js", "text/javascript; charset=utf-8");
    public static readonly Asset StyleSheet = new(".css", "text/css; charset=utf-8");

    private readonly string _type;
    private readonly string _version;
    private readonly byte[] _plain;
    private readonly Lazy<byte[]> _zipped;

    private Asset(string extension, string type)
    {
        var files = typeof(Asset).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(extension, StringComparison.Ordinal)).Order(StringComparer.Ordinal);
        _plain = Encoding.UTF8.GetBytes(string.Concat(files.Select(name => Dispensable().Replace(Read(name), ""))));
        (Path, _type, _version, _zipped) = ($"/_controls/controls{extension}", type, Base64Url.EncodeToString(SHA256.HashData(_plain).AsSpan(0, 9)), new(Zip));
    }

    public string Path { get; }

    public string Url => $"{Path}?v={_version}";

    public Task WriteAsync(HttpContext context)
    {
        var isZipped = context.Request.GetTypedHeaders().AcceptEncoding.Any(offer => offer.Value == "gzip" && offer.Quality != 0);
        var (bytes, headers) = (isZipped ? _zipped.Value : _plain, context.Response.Headers);
        (headers.ContentType, headers.ContentLength, headers.ContentEncoding, headers.Vary) = (_type, bytes.Length, isZipped ? "gzip" : null, "Accept-Encoding");

        // Another build's page may ask during a rolling upgrade, and must not keep this as its own.
        headers.CacheControl = context.Request.Query["v"] == _version ? "public, max-age=31536000, immutable" : "no-cache";
        return context.Response.Body.WriteAsync(bytes, context.RequestAborted).AsTask();
    }

    // Imports and exports, since the modules become one; comments that have their lines to themselves; and indentation.
    [GeneratedRegex(@"^import .*\n|^export |^ *//.*\n|^ */\*(?:[^*]|\*(?!/))*\*/\r?\n|^ +", RegexOptions.Multiline)]
    private static partial Regex Dispensable();

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Asset).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private byte[] Zip()
    {
        using var output = new MemoryStream();
        using (var zip = new GZipStream(output, CompressionLevel.SmallestSize))
        {
            zip.Write(_plain);
        }

        return output.ToArray();
    }
}
