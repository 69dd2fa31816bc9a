using System.Text.Json;
using System.Text.Unicode;
using ActorReactive.Features.Resume;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Web.Wire;

/// <summary>The first message on a socket.</summary>
/// <param name="Version">The version of the wire format that the tab reads.</param>
/// <param name="Token">The session that the tab had, if any.</param>
/// <param name="LastFrame">The last frame of that session that it applied.</param>
/// <param name="Url">Where the tab is, in case it needs a new session.</param>
/// <param name="Checkpoint">What to start that session from.</param>
/// <param name="Key">A secret that the tab made up. The client of the first release has none, and makes no visits.</param>
/// <param name="Zone">The name of the browser's time zone.</param>
/// <param name="Parts">The sealed components of a view, in case it needs a new session. Null for a page.</param>
internal sealed record Hello(int Version, string? Token, int LastFrame, string Url, string? Checkpoint, string? Key = null, string? Zone = null, string[]? Parts = null)
{
    /// <summary>Null if this machine knows no such zone. The name becomes a file's, so only what zones are named with passes.</summary>
    public TimeZoneInfo? FindZone() =>
        Zone is { Length: <= 64 } and [not '/', ..] && Zone.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '/' or '_' or '+' or '-') && TimeZoneInfo.TryFindSystemTimeZoneById(Zone, out var zone) ? zone : null;
}

/// <summary>A browser broke the protocol or a limit. The message says how, and never quotes what was sent.</summary>
internal sealed class ProtocolException(string message, CloseReason reason = CloseReason.Violation) : Exception(message)
{
    public CloseReason Reason => reason;
}

/// <summary>Parses what a browser sends. For any bytes it gives a well-formed message or a <see cref="ProtocolException"/>.</summary>
internal ref struct MessageReader
{
    public static readonly object Ping = new();

    private const int MaxListeners = 256;
    private const int MaxParts = 256;

    private Utf8JsonReader _json;

    /// <summary>Gives a <see cref="Hello"/>, <see cref="Ping"/> or a <see cref="BrowserMessage"/>. A navigation has no route yet.</summary>
    public static object Read(ReadOnlySpan<byte> bytes, IPageLink link)
    {
        try
        {
            var reader = new MessageReader { _json = new(Utf8.IsValid(bytes) ? bytes : throw Malformed("is not UTF-8")) };
            reader.Expect(JsonTokenType.StartArray);
            var message = reader.ReadBody(link);
            reader.Expect(JsonTokenType.EndArray);
            return reader._json.Read() ? throw Malformed("goes on after its end") : message;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Malformed("is not valid JSON, or is nested more than 64 deep");
        }
    }

    private static ProtocolException Malformed(string how) => new($"A message {how}.");

    private object ReadBody(IPageLink link) => (MessageCode)Number() switch
    {
        MessageCode.Hello => Number() is >= WireFormat.FirstVersion and <= WireFormat.Version and var version
            ? new Hello(version, TextOrNull(), Number(), Text(), TextOrNull(), HasMore() ? Key() : null, HasMore() ? TextOrNull() : null, HasMore() ? Parts() : null)
            : throw new ProtocolException("The client speaks another version of the protocol.", CloseReason.Reload),
        MessageCode.Ping => Ping,
        MessageCode.Acknowledge => new BrowserMessage(link, Number()),
        MessageCode.Event => new ElementEvent(link, Number(), Number(), Number(), Number(), Text(), Numbers(), Value()),
        MessageCode.Navigate => new Navigation(link, Number(), Number(), LocalUrl(), Text() is ("push" or "replace" or "pop") and var history ? history : throw Malformed("names no kind of navigation"), null),
        MessageCode.Call => new ServerCall(link, Number(), Number(), Number(), Text(), Value()),
        MessageCode.Result => new CallResult(link, Number(), Number(), Number(), Number() != 0, Value()),
        _ => throw Malformed("has an unknown code"),
    };

    private JsonTokenType Next() => _json.Read() ? _json.TokenType : throw Malformed("ends early");

    private void Expect(JsonTokenType type)
    {
        if (Next() != type)
        {
            throw Malformed("has an item too many, too few or of the wrong type");
        }
    }

    private int Number()
    {
        Next();
        return CurrentNumber();
    }

    private int CurrentNumber() =>
        _json.TokenType == JsonTokenType.Number && _json.TryGetInt32(out var number) && number >= 0 ? number : throw Malformed("lacks a whole number");

    private string Text() => TextOrNull() ?? throw Malformed("lacks a string");

    private string? TextOrNull() => Next() is JsonTokenType.String or JsonTokenType.Null ? _json.GetString() : throw Malformed("lacks a string");

    private readonly bool HasMore()
    {
        var ahead = _json;
        return ahead.Read() && ahead.TokenType != JsonTokenType.EndArray;
    }

    private string Key() => Text() is { Length: >= 16 and <= 64 } key ? key : throw Malformed("has a key of the wrong length");

    private string[] Parts()
    {
        Expect(JsonTokenType.StartArray);
        List<string> parts = [];
        while (HasMore())
        {
            parts.Add(parts.Count < MaxParts ? Text() : throw Malformed("has too many parts"));
        }

        Expect(JsonTokenType.EndArray);
        return [.. parts];
    }

    private string LocalUrl() => Text() is var url && PageAddress.IsRooted(url) ? url : throw Malformed("names an address on another site");

    private int[] Numbers()
    {
        Expect(JsonTokenType.StartArray);
        Span<int> numbers = stackalloc int[MaxListeners];
        var count = 0;
        while (Next() != JsonTokenType.EndArray)
        {
            numbers[count < MaxListeners ? count++ : throw Malformed("names too many listeners")] = CurrentNumber();
        }

        return numbers[..count].ToArray();
    }

    private JsonElement Value()
    {
        if (Next() == JsonTokenType.EndArray)
        {
            throw Malformed("ends early");
        }

        // An escaped half of a surrogate pair parses, then throws wherever it is read. Here it closes the socket instead.
        var ahead = _json;
        do
        {
            _ = ahead.ValueIsEscaped ? ahead.GetString() : null;
        }
        while (ahead.Read());

        return _json.TokenType == JsonTokenType.Null ? JsonNull.Value : JsonElement.ParseValue(ref _json);
    }

    private static class JsonNull
    {
        public static readonly JsonElement Value = JsonElement.Parse("null");
    }
}
