using System.Text;
using ActorReactive.Dom;
using ActorReactive.Features.Resume;
using ActorReactive.Lifetime;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Wire;
using Showcase.Sheet.Formulas;

namespace ActorReactive.Fuzz;

/// <summary>A parser of outside input. Any exception that escapes <paramref name="Run"/> is a finding.</summary>
internal sealed record Target(string Name, Action<byte[]> Run, params string[] Seeds)
{
    /// <summary>The types whose coverage guides the fuzzer.</summary>
    public static readonly string[] Parsers =
        [typeof(MessageReader).FullName, typeof(PageAddress).FullName, "ActorReactive.Dom.DomEvent", typeof(Checkpoint).FullName, typeof(LockHandshake).FullName, "Showcase."];

    public static readonly Target[] All =
    [
        new("socket", Socket, """[0,1,"token",3,"/a?b=c","kept"]""", """[3,1,2,3,4,"input",[0,1],{"value":"\u00e9","values":["a"],"fields":{"a":["b"]},"clientX":1.5}]""", """[4,1,2,"/a/../b?c#d","push"]""", """[6,1,2,3,1,null]"""),
        new(
            "checkpoint",
            Saved,
            "{}",
            """{"version":1,"expires":"2100-01-01T00:00:00+00:00","path":"/","user":"","state":{"":{"_count":3},"/:Tally=b":{"_tags":["a"]}}}"""),
        new("lock", Lock, "actor-reactive-lock/1 42 0123456789abcdef0123456789abcdef\n", "stop 00\n"),
        new("formula", Formula, "=SUM(A1:B2,-3)*(C4+1.5e3)^2/$D$5", "12.5", "text"),
    ];

    private static void Socket(byte[] bytes)
    {
        object message;
        try
        {
            message = MessageReader.Read(bytes, null);
        }
        catch (ProtocolException)
        {
            return;
        }

        if (message is ElementEvent fired && new DomEvent(fired.Name, fired.Data) is var data)
        {
            Require(double.IsFinite(data.ClientX) && data.Value is not null && !data.Values.Contains(null) && data.Field("a") is not null, "event data is usable");
        }

        if (message is Navigation navigation && new PageAddress("", "/", "", null).Resolve(navigation.Url) is { } local)
        {
            Require(new Uri(new("http://here.invalid"), local).Host == "here.invalid", "a resolved address stays on the site");
        }
    }

    private static void Saved(byte[] bytes)
    {
        var checkpoint = Checkpoint.Open("", new Opens(bytes), "/", "", DateTimeOffset.UnixEpoch, 1 << 20, out var refusal);
        Require(checkpoint is null ? refusal != "" : checkpoint.State is not null, "a checkpoint opens, or says why not");
    }

    private static void Lock(byte[] bytes)
    {
        if (LockHandshake.ReadLineAsync(new MemoryStream(bytes), default).GetAwaiter().GetResult() is { } line)
        {
            Require(!LockHandshake.IsRequest(line, new(1, new('0', 32)), 1, "secret"), "no line stops a holder without its secret");
            Require(LockHandshake.Greeting.Parse(line) is not { } greeting || LockHandshake.Greeting.Parse($"{greeting}") == greeting, "a greeting reads back");
        }
    }

    private static void Formula(byte[] bytes) =>
        Require(FormulaParser.Parse(Encoding.UTF8.GetString(bytes)).Evaluate(cell => CellValue.Of(cell.Row)) is not NumberValue value || double.IsFinite(value.Number), "a number is finite");

    private static void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"Broken: {rule}.");
        }
    }

    /// <summary>Stands for a seal whose key is right, so that the fuzzer reaches the parser behind it.</summary>
    private sealed class Opens(byte[] bytes) : ICheckpointSeal
    {
        public string Seal(byte[] data, string purpose) => throw new NotSupportedException();

        public byte[] Open(string text, string purpose) => bytes;
    }
}
