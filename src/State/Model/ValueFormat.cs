using ActorReactive.Storage;
using Akka.Event;

namespace ActorReactive.State.Model;

/// <summary>The keys and values of one name as JSON, with failures in the words of shared state. Thread-safe.</summary>
internal sealed class ValueFormat(string name, ValueCodec codec, ILoggingAdapter log)
{
    private int _hasReportedUnknown;

    public string Name => name;

    public ValueCodec.Written Write<T>(T value)
    {
        try
        {
            return codec.Write(value);
        }
        catch (NotStorableException error)
        {
            throw Refused(error);
        }
    }

    public StoredKey WriteKey<T>(T key)
    {
        ArgumentNullException.ThrowIfNull(key);
        try
        {
            return new(codec.WriteKey(key, out var former), former);
        }
        catch (NotStorableException error)
        {
            throw Refused(error);
        }
    }

    /// <summary>The JSON that replaces a value which was read with <paramref name="unknown"/>.</summary>
    public string Replace<T>(Outline? unknown, ValueCodec.Written next) => codec.Replace<T>(unknown, next);

    /// <summary>The members of a stored value that <paramref name="next"/> must keep. One that is no <typeparamref name="T"/> at all has none.</summary>
    public Outline? UnknownIn<T>(StoredValue? stored, ValueCodec.Written next)
    {
        try
        {
            return stored is not null && stored.Json.Contains('{') && !JsonSkeleton.AreSame(stored.Json, next.Json) ? Shared<T>(stored).Unknown : null;
        }
        catch (SharedStateException)
        {
            return null;
        }
    }

    /// <summary>The object that all readers on this node share.</summary>
    public T Read<T>(StoredValue stored) => Shared<T>(stored).Value;

    public T ReadKey<T>(string json) => Parse<T>(json, "A key", "Give a renamed enum member its old name with [JsonStringEnumMemberName]", out _);

    /// <summary>An object that nobody else has, which an update function may therefore alter.</summary>
    public T ReadCopy<T>(string json, out Outline? unknown) => Parse<T>(json, "What is stored", "Replace it with SetAsync", out unknown);

    private static IEnumerable<string> UnknownNames(Outline outline) =>
        outline.Unknown.Select(member => $"{outline.Type?.Name}.{member.Name}").Concat(outline.Children.Where(child => child.HasUnknown).SelectMany(UnknownNames));

    private Reading<T> Shared<T>(StoredValue stored)
    {
        if (stored.Parsed is not Reading<T> reading)
        {
            stored.Parsed = reading = new(ReadCopy<T>(stored.Json, out var unknown), unknown);
        }

        return reading;
    }

    private T Parse<T>(string json, string what, string cure, out Outline? unknown)
    {
        T value;
        try
        {
            value = codec.Read<T>(json, out unknown);
        }
        catch (Exception error)
        {
            throw new SharedStateException(
                $"{what} in {name} cannot be read as {typeof(T).Name}: {error.Message} It is still there. {cure}, or open the name with JsonNode as its type and migrate it.", error);
        }

        if (unknown is not null && Interlocked.Exchange(ref _hasReportedUnknown, 1) == 0)
        {
            log.Warning(
                "{0} holds members that this build does not know, which it will keep: {1}. If one was renamed, give it its old name with [JsonPropertyName].",
                name,
                string.Join(", ", UnknownNames(unknown).Distinct().Take(10)));
        }

        return value;
    }

    private SharedStateException Refused(NotStorableException error) => new($"{error.Message} Nothing was changed in {name}.", error);

    private sealed record Reading<T>(T Value, Outline? Unknown);
}
