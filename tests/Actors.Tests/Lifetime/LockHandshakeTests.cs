using System.Text;
using static ActorReactive.Lifetime.LockHandshake;

namespace ActorReactive.Tests.Lifetime;

public sealed class LockHandshakeTests
{
    private static readonly Greeting Hello = new(4711, "0123456789abcdef0123456789abcdef");

    [Fact]
    public void A_greeting_has_a_fixed_form() =>
        Assert.Equal(Hello, Greeting.Parse("actor-reactive-lock/1 4711 0123456789abcdef0123456789abcdef"));

    [Fact]
    public void A_proof_fits_one_secret_port_and_greeting()
    {
        var proof = Request(Hello, 5079, "s");
        Assert.True(IsRequest(proof, Hello, 5079, "s"));
        Assert.False(IsRequest(proof, Hello, 5079, "t"));
        Assert.False(IsRequest(proof, Hello, 5078, "s"));
        Assert.False(IsRequest(proof, Greeting.Create(), 5079, "s"));
    }

    [Fact]
    public async Task Mangled_lines_never_throw_overrun_or_pass_as_a_proof()
    {
        var random = new Random(6);
        var proof = Request(Hello, 5079, "s");
        var (greetings, junk) = (0, 0);
        for (var round = 0; round < 50_000; round++)
        {
            using var stream = new MemoryStream(Mangle(random, (round % 2 == 0 ? Hello.ToString() : proof) + "\n"));
            var line = await ReadLineAsync(stream, default);
            Assert.InRange(stream.Position, 0, MaxLineBytes);
            if (line is null)
            {
                continue;
            }

            Assert.Equal(line == proof, IsRequest(line, Hello, 5079, "s"));
            if (Greeting.Parse(line) is { } greeting)
            {
                greetings++;
                Assert.Equal(greeting, Greeting.Parse(greeting.ToString()));
            }
            else
            {
                junk++;
            }
        }

        Assert.True(greetings > 100 && junk > 100, $"The inputs were lopsided: {greetings} greetings, {junk} others.");
    }

    private static byte[] Mangle(Random random, string line)
    {
        var bytes = Encoding.ASCII.GetBytes(line).ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var value = random.Next(2) == 0 ? (byte)random.Next(256) : " \n\r\0-+9af"u8[random.Next(9)];
            switch (random.Next(4))
            {
                case 0:
                    bytes[at] = value;
                    break;
                case 1:
                    bytes.RemoveRange(at, random.Next(Math.Min(8, bytes.Count - at) + 1));
                    break;
                default:
                    bytes.InsertRange(at, Enumerable.Repeat(value, random.Next(4) == 0 ? random.Next(300) : 1));
                    break;
            }
        }

        return [.. bytes];
    }
}
