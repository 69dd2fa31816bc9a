using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ActorReactive.State.Model;

/// <summary>A value as JSON. It is parsed when first read, and all readers on the node share the result.</summary>
internal sealed class StoredValue(string json) : IEquatable<StoredValue>
{
    // Fields, or a tuple would be stored as {}. Enum names, so that reordering an enum changes no stored meaning.
    private static readonly JsonSerializerOptions Options = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter() },
    };

    private object? _parsed;

    public string Json => json;

    /// <summary>Serialises a key or value, and refuses one that could be stored but never read back.</summary>
    public static string Encode<T>(T value)
    {
        try
        {
            var text = Serialize(value);
            Parse<T>(text);
            return text;
        }
        catch (Exception error) when (IsJsonFailure(error))
        {
            throw new SharedStateException($"This {typeof(T).Name} cannot be stored as JSON and read back: {error.Message}", error);
        }
    }

    public static string Serialize<T>(T value) => JsonSerializer.Serialize(value, Options);

    /// <summary>Parses into an object that nobody else has, which an update function may therefore alter.</summary>
    public static T Decode<T>(string text, string name)
    {
        try
        {
            return Parse<T>(text);
        }
        catch (Exception error) when (IsJsonFailure(error))
        {
            throw new SharedStateException($"What is stored in {name} cannot be read as {typeof(T).Name}: {error.Message}", error);
        }
    }

    public T Read<T>(string name)
    {
        if (Volatile.Read(ref _parsed) is not StrongBox<T> parsed)
        {
            Volatile.Write(ref _parsed, parsed = new(Decode<T>(json, name)));
        }

        return parsed.Value!;
    }

    public bool Equals(StoredValue? other) => other?.Json == json;

    public override bool Equals(object? obj) => Equals(obj as StoredValue);

    public override int GetHashCode() => json.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => json;

    private static T Parse<T>(string text) => JsonSerializer.Deserialize<T>(text, Options)!;

    private static bool IsJsonFailure(Exception error) => error is JsonException or NotSupportedException or InvalidOperationException;
}
