using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Visits;

/// <summary>A request's headers as one block of UTF-8, since a page keeps them for hours and seldom reads one.</summary>
internal sealed class PackedHeaders(byte[] lines) : IReadOnlyDictionary<string, string>
{
    public byte[] Lines => lines;

    public int Count => lines.AsSpan().Count((byte)'\n');

    public IEnumerable<string> Keys => this.Select(header => header.Key);

    public IEnumerable<string> Values => this.Select(header => header.Value);

    public string this[string key] => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"The request has no header \"{key}\".");

    public static PackedHeaders Of(IHeaderDictionary headers)
    {
        var text = new StringBuilder(512);
        foreach (var (name, values) in headers)
        {
            if (!IsCredential(name) && name is not [':', ..] && !name.StartsWith("Live-", StringComparison.OrdinalIgnoreCase))
            {
                text.Append(name).Append(':').Append(values.ToString().Replace('\n', ' ')).Append('\n');
            }
        }

        return new(Encoding.UTF8.GetBytes(text.ToString()));
    }

    public bool ContainsKey(string key) => TryGetValue(key, out _);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value)
    {
        if (IsCredential(key))
        {
            throw new InvalidOperationException($"A page does not keep the {key} header. Use Tab.User, or read what you need from the request with LivePageOptions.Carry.");
        }

        value = this.FirstOrDefault(header => header.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;
        return value is not null;
    }

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() =>
        Encoding.UTF8.GetString(lines).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(':', 2)).Select(pair => KeyValuePair.Create(pair[0], pair[1])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool IsCredential(string name) => name.Equals("Cookie", StringComparison.OrdinalIgnoreCase) || name.Equals("Authorization", StringComparison.OrdinalIgnoreCase);
}
