using System.Text;

namespace ActorReactive.State;

/// <summary>Sets one key, or removes it if <paramref name="Value"/> is null. Both are JSON, so an owner needs none of the application's types.</summary>
internal sealed record Change(string Key, string? Value)
{
    // Covers the framing of an entry in a row or a message, so that a limit in bytes also bounds many tiny entries.
    private const int Overhead = 32;

    public long Size => SizeOf(Key, Value);

    public static long SizeOf(string key, string? value) => Overhead + Encoding.UTF8.GetByteCount(key) + Encoding.UTF8.GetByteCount(value ?? "");
}
