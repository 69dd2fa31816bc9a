using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ActorReactive.Dom;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Site;
using ActorReactive.Web.Wire;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Tests.Sockets;

public sealed class WireTests
{
    private static readonly string[] Samples =
    [
        """[0,1,"token",3,"/a?b=c","checkpoint"]""", "[1,7]", "[2]", """[3,1,2,3,4,"input",[0,1],{"value":"é\n","values":["a"],"fields":{"a":["b"]},"clientX":1.5}]""",
        """[4,1,2,"/a#b","push"]""", """[5,1,2,3,"name",{"a":[1,null]}]""", """[6,1,2,3,1,"result"]""",
    ];

    [Fact]
    public void Each_kind_of_message_is_read() =>
        Assert.Equal(
            [typeof(Hello), typeof(BrowserMessage), typeof(object), typeof(ElementEvent), typeof(Navigation), typeof(ServerCall), typeof(CallResult)],
            Samples.Select(sample => MessageReader.Read(Encoding.UTF8.GetBytes(sample), null).GetType()));

    [Fact]
    public void Any_mutation_gives_a_usable_message_or_a_protocol_error()
    {
        var random = new Random(8);
        string[] splices = ["[", "]", "{", "}", ",", "\"", "\\", "\\ud800", "null", "-1", "1e999", "99999999999", "\0", new('[', 100)];
        var (accepted, refused) = (0, 0);
        for (var run = 0; run < 20_000; run++)
        {
            var bytes = Encoding.UTF8.GetBytes(Samples[random.Next(Samples.Length)]).ToList();
            for (var change = random.Next(1, 3); change > 0 && bytes.Count > 0; change--)
            {
                var at = random.Next(bytes.Count);
                bytes.RemoveRange(at, Math.Min(random.Next(3), bytes.Count - at));
                bytes.InsertRange(at, random.Next(3) == 0 ? [(byte)random.Next(256)] : Encoding.UTF8.GetBytes(splices[random.Next(splices.Length)]));
            }

            try
            {
                if (MessageReader.Read([.. bytes], null) is ElementEvent fired)
                {
                    var data = new DomEvent(fired.Name, fired.Data);
                    Assert.True(double.IsFinite(data.ClientX) && data.Value is not null && data.Values.All(value => value is not null) && data.Field("a") is not null);
                }

                accepted++;
            }
            catch (ProtocolException error)
            {
                // A close frame has room for 123 bytes of reason.
                Assert.InRange(Encoding.UTF8.GetByteCount(error.Message), 1, 123);
                refused++;
            }
        }

        Assert.True(accepted > 1000 && refused > 1000, $"{accepted} accepted, {refused} refused");
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(2000, true)]
    public void Text_stays_text_in_a_frame_and_only_large_frames_are_compressed(int padding, bool compressed)
    {
        var writer = FrameWriter.Begin(1, 0, 1024, WireFormat.Version);
        writer.SetText(0, "\"]</script>\u2028😀\ud800" + new string('x', padding));
        var frame = (WireFrame)writer.Finish();

        using var bytes = new MemoryStream(frame.Bytes);
        using var json = JsonDocument.Parse(frame.IsCompressed ? new DeflateStream(bytes, CompressionMode.Decompress) : bytes);
        Assert.Equal(compressed, frame.IsCompressed);
        Assert.Equal("\"]</script>\u2028😀\ufffd" + new string('x', padding), json.RootElement[4].GetString());
    }

    [Fact]
    public void Each_frame_gives_its_first_region_s_id_in_full_and_the_others_as_steps()
    {
        for (var frame = 0; frame < 2; frame++)
        {
            var writer = FrameWriter.Begin(1, 0, 1024, WireFormat.Version);
            foreach (var id in new[] { 7, 8, int.MaxValue, 1 })
            {
                writer.BeginRegion(id);
                writer.EndNode();
            }

            Assert.Equal("""[1,0,[-7],["1"],["2147483639"],["-2147483646"]]""", Encoding.UTF8.GetString(((WireFrame)writer.Finish()).Bytes));
        }
    }

    [Fact]
    public void The_client_and_the_server_agree_on_every_code()
    {
        var client = Regex.Matches(File.ReadAllText(Checkout.PathOf("src/Web/Client/base/wire.js")), @"const (\w+) = (\d+);")
            .ToDictionary(match => match.Groups[1].Value.Replace("_", ""), match => int.Parse(match.Groups[2].Value, null), StringComparer.OrdinalIgnoreCase);

        Assert.Equal(WireFormat.Version, client["Version"]);
        Assert.All(Enum.GetValues<OpCode>(), code => Assert.Equal((int)code, client[$"Op{code}"]));
        Assert.All(Enum.GetValues<MessageCode>(), code => Assert.Equal((int)code, client[$"Say{code}"]));
        Assert.All(client.Where(pair => pair.Key.StartsWith("CLOSE", StringComparison.Ordinal) && pair.Key != "CLOSEBROKEN"), pair => Assert.Equal((int)Enum.Parse<CloseReason>(pair.Key[5..], true), pair.Value));
    }

    [Fact]
    public void A_sealed_checkpoint_is_unreadable_and_no_change_to_it_opens()
    {
        var seal = new DataProtectionSeal(new ServiceCollection().AddSingleton<IDataProtectionProvider>(new EphemeralDataProtectionProvider()).BuildServiceProvider());
        var text = seal.Seal("my secret"u8.ToArray(), "checkpoint");

        Assert.Equal("my secret"u8.ToArray(), seal.Open(text, "checkpoint"));
        Assert.Equal(-1, System.Buffers.Text.Base64Url.DecodeFromChars(text).AsSpan().IndexOf("secret"u8));
        Assert.Null(seal.Open(text, "another purpose"));
        for (var i = 0; i < text.Length - 1; i++)
        {
            Assert.Null(seal.Open(text[..i] + (text[i] == 'A' ? 'B' : 'A') + text[(i + 1)..], "checkpoint"));
            Assert.Null(seal.Open(text[..i] + "!", "checkpoint"));
            Assert.Null(seal.Open(text[..i], "checkpoint"));
        }
    }
}
