using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace ActorReactive.Lifetime;

/// <summary>
/// The three ASCII lines of a handover. The holder greets, the newcomer proves that it knows the secret, and the
/// holder answers. Either end may be a stranger, so nothing here throws on bad input.
/// </summary>
internal static class LockHandshake
{
    public const int MaxLineBytes = 128;
    public const string Accepted = "stopping";
    public const string Denied = "denied";
    private const string Protocol = "actor-reactive-lock/1";
    private const int NonceLength = 32;

    public sealed record Greeting(int ProcessId, string Nonce)
    {
        public static Greeting Create() => new(Environment.ProcessId, RandomNumberGenerator.GetHexString(NonceLength, lowercase: true));

        public static Greeting? Parse(string line) =>
            line.Split(' ') is [Protocol, var process, { Length: NonceLength } nonce]
            && int.TryParse(process, NumberStyles.None, CultureInfo.InvariantCulture, out var processId)
            && nonce.All(char.IsAsciiHexDigitLower)
                ? new Greeting(processId, nonce)
                : null;

        public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Protocol} {ProcessId} {Nonce}");
    }

    /// <summary>The port is signed too, so a stranger on one port cannot pass the proof on to a holder on another.</summary>
    public static string Request(Greeting greeting, int port, string? secret) =>
        "stop " + Convert.ToHexStringLower(HMACSHA256.HashData(
            Encoding.UTF8.GetBytes(secret ?? ""),
            Encoding.ASCII.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{port} {greeting.Nonce}"))));

    public static bool IsRequest(string line, Greeting greeting, int port, string secret) =>
        CryptographicOperations.FixedTimeEquals(Encoding.Latin1.GetBytes(line), Encoding.Latin1.GetBytes(Request(greeting, port, secret)));

    public static ValueTask WriteLineAsync(Stream stream, string line, CancellationToken cancellation) =>
        stream.WriteAsync(Encoding.ASCII.GetBytes(line + "\n"), cancellation);

    /// <summary>Reads one line, cut off at <see cref="MaxLineBytes"/>; null if the stream ends first.</summary>
    public static async Task<string?> ReadLineAsync(Stream stream, CancellationToken cancellation)
    {
        var line = new byte[MaxLineBytes];
        for (var length = 0; length < line.Length; length++)
        {
            if (await stream.ReadAsync(line.AsMemory(length, 1), cancellation).ConfigureAwait(false) == 0)
            {
                return null;
            }

            if (line[length] == '\n')
            {
                return Encoding.Latin1.GetString(line, 0, length);
            }
        }

        return Encoding.Latin1.GetString(line);
    }
}
