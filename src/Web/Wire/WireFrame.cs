using System.IO.Compression;
using System.Text.Json;
using ActorReactive.Pages.Protocol;
using ActorReactive.Web.Site;

namespace ActorReactive.Web.Wire;

/// <summary>A message for the browser: JSON as a text message, or deflated JSON as a binary one.</summary>
internal sealed class WireFrame(byte[] bytes, bool isCompressed) : Frame
{
    public static readonly WireFrame Pong = new("[]"u8.ToArray(), false);

    // Level 1 has no dynamic Huffman codes, and higher ones gain little on markup for their time.
    private static readonly ZLibCompressionOptions Level = new() { CompressionLevel = 3 };

    public byte[] Bytes => bytes;

    public bool IsCompressed => isCompressed;

    public override int Size => bytes.Length;

    public static WireFrame Welcome(string token, WebSettings settings) =>
        new(JsonSerializer.SerializeToUtf8Bytes<object[]>([0, token, settings.MaxMessageSize, (long)settings.Heartbeat.TotalMilliseconds]), false);

    public static WireFrame Visit(string url, string ticket) => new(JsonSerializer.SerializeToUtf8Bytes<object[]>([-1, url, ticket]), false);

    /// <summary>Large frames are compressed one by one: a compressor kept per connection would outweigh its page many times.</summary>
    public static WireFrame Of(ReadOnlySpan<byte> json, int compressFrom)
    {
        if (json.Length < compressFrom)
        {
            return new(json.ToArray(), false);
        }

        using var output = new MemoryStream(json.Length / 8);
        using (var deflate = new DeflateStream(output, Level, leaveOpen: true))
        {
            deflate.Write(json);
        }

        return new(output.ToArray(), true);
    }
}
