using System.Text;

namespace ActorReactive.Dom.Tests;

/// <summary>Text as an editor would save it.</summary>
internal static class Files
{
    public static Encoding EncodingOf(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

    public static MemoryStream Saved(string text, string encoding, bool withMark = false) =>
        new(EncodingOf(encoding).GetBytes(withMark ? '\uFEFF' + text : text));
}
