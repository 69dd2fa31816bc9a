using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace ActorReactive.Storage;

/// <summary>
/// Turns the application's values into JSON and back, for checkpoints and shared state alike. Whatever it writes comes
/// back equal, because it reads each value back and compares. Thread-safe.
/// </summary>
/// <remarks>
/// A value is written with its public members if that is enough, which is the JSON of plain System.Text.Json, and
/// otherwise with its private fields too. One reader takes both. No type is ever chosen by a name in the data.
/// </remarks>
internal sealed partial class ValueCodec
{
    private const int MaxDepth = 64;

    public static readonly ValueCodec Default = new([]);

    private readonly JsonSerializerOptions _plain;
    private readonly JsonSerializerOptions _public;
    private readonly JsonSerializerOptions _whole;
    private readonly CopyCheck _check;
    private readonly UnknownMembers _unknown;
    private readonly bool _isStandard;

    public ValueCodec(IReadOnlyCollection<Action<JsonSerializerOptions>> configure)
    {
        // Fields, or a tuple would be stored as {}.
        var options = new JsonSerializerOptions { IncludeFields = true, NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };
        foreach (var step in configure)
        {
            step(options);
        }

        // After the application's converters, which therefore win. Enums by name, so that reordering one changes no stored meaning.
        options.Converters.Add(new JsonStringEnumConverter());
        foreach (var converter in TextConverter.All)
        {
            options.Converters.Add(converter);
        }

        options.TypeInfoResolver = JsonTypeInfoResolver.Combine([.. options.TypeInfoResolverChain, new DefaultJsonTypeInfoResolver()]);

        // The stored formats around a value can be read only to a fixed depth.
        (options.WriteIndented, options.MaxDepth) = (false, Math.Min(options.MaxDepth, MaxDepth));
        options.Converters.Add(new SequenceConverters(Frozen(new(options))));
        _plain = Frozen(options);
        var contracts = new ObjectContracts(_plain, whole: true);
        _public = Frozen(new(options) { TypeInfoResolver = new ObjectContracts(_plain, whole: false) });
        _whole = Frozen(new(options) { TypeInfoResolver = contracts });
        _check = new(contracts, _whole);
        _unknown = new(new() { Encoder = options.Encoder });
        _isStandard = configure.Count == 0;
    }

    /// <summary>The codec with the host's JSON options.</summary>
    public static ValueCodec Of(IServiceProvider? services) => services?.GetService(typeof(ValueCodec)) as ValueCodec ?? Default;

    /// <exception cref="NotStorableException">It would not come back as it is.</exception>
    public Written Write<T>(T value)
    {
        var json = Verified(value, isKey: false, out _);
        return new(json, _unknown.AnyMet && json.Contains('{') ? OutlineOf(json, value) : null);
    }

    /// <summary>The JSON to store in place of a value that was read, with the unknown members of that one kept.</summary>
    public string Replace<T>(Outline? stored, Written next) =>
        (next.Outline ?? (stored is null ? null : OutlineOf(next.Json, Parse<T>(next.Json)))) is { } outline ? _unknown.Carry(stored, outline) : next.Json;

    /// <summary>A key's JSON, which is its identity.</summary>
    /// <param name="key">The key.</param>
    /// <param name="former">The JSON of its public members, if data from before private fields were stored may have it under that.</param>
    /// <exception cref="NotStorableException">It would not come back as it is.</exception>
    public string WriteKey<T>(T key, out string? former)
    {
        var json = Verified(key, isKey: true, out former);

        // JSON that reads as a key and is written back the same, such as {}, is that other key's.
        former = former is { } text && Attempt(() => JsonSerializer.Serialize(Parse<T>(text), _public)) != text ? text : null;
        return json;
    }

    /// <summary>Gives a new object each time. If the JSON does not fit the type, it throws whatever the type or its converter does.</summary>
    /// <param name="json">What was stored.</param>
    /// <param name="unknown">What <see cref="Replace"/> needs, if there are members that this build does not know.</param>
    public T Read<T>(string json, out Outline? unknown)
    {
        ObjectContracts.MetUnknown = false;
        var value = Parse<T>(json);
        unknown = ObjectContracts.MetUnknown ? Note(json, value) : null;
        return value;
    }

    /// <summary>What <see cref="Read"/> would give as unknown, for a value that is at hand with its JSON.</summary>
    public Outline? Note<T>(string json, T value)
    {
        var outline = OutlineOf(json, value);
        _unknown.Remember(outline);
        return outline.HasUnknown ? outline : null;
    }

    private static JsonSerializerOptions Frozen(JsonSerializerOptions options)
    {
        options.MakeReadOnly();
        return options;
    }

    private static string? Attempt(Func<string> write)
    {
        try
        {
            return write();
        }
        catch (Exception)
        {
            return null;
        }
    }

    private static Loss LossFrom(Exception error)
    {
        var path = ((error as JsonException)?.Path ?? PathInMessage().Match(error.Message).Groups[1].Value).TrimStart('$');
        var cause = error.GetBaseException().Message.Split(" Path: ")[0].TrimEnd('.');
        return cause.Contains("cycle", StringComparison.Ordinal) ? new(string.Join('.', path.Split('.').Take(4)), "leads back to itself, or nests too deep. Mark the member that refers back [JsonIgnore].")
            : cause.Contains("abstract", StringComparison.Ordinal) ? new(path, $"is of an abstract type, and nothing says which kinds it has. List them on it with [JsonDerivedType]. ({cause}.)")
            : new(path, $"cannot be written as JSON and read back. {Loss.GeneralCure} ({cause}.)");
    }

    [GeneratedRegex(@" Path: (\$\S*?)\.?(?: |$)")]
    private static partial Regex PathInMessage();

    private T Parse<T>(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, _whole)!;
        }
        catch (NotSupportedException error)
        {
            // A get-only member may hold a type that cannot be read, and that the constructor makes again.
            try
            {
                ObjectContracts.MetUnknown = true;
                return JsonSerializer.Deserialize<T>(json, _plain)!;
            }
            catch (NotSupportedException)
            {
                throw new NotSupportedException(error.Message, error);
            }
        }
    }

    private Outline OutlineOf<T>(string json, T value) =>
        Outline.Of(JsonElement.Parse(json, new() { MaxDepth = _whole.MaxDepth }), value, typeof(T), _whole);

    private string Verified<T>(T value, bool isKey, out string? insufficient)
    {
        insufficient = null;
        if (Traits<T>.IsExact && _isStandard)
        {
            return JsonSerializer.Serialize(value, _public);
        }

        var (json, loss, error) = Try(value, _public, isKey);
        if (loss is null)
        {
            return json!;
        }

        var whole = Try(value, _whole, isKey);
        insufficient = json;
        return whole.Loss is null ? whole.Json!
            : throw (whole.Error is null ? new NotStorableException(typeof(T), whole.Loss)
                : error is null && loss.Problem.Contains("[JsonDerivedType", StringComparison.Ordinal) ? new(typeof(T), loss)
                : new(typeof(T), whole.Loss, whole.Error));
    }

    private (string? Json, Loss? Loss, Exception? Error) Try<T>(T value, JsonSerializerOptions options, bool isKey)
    {
        string? json = null;
        try
        {
            var copy = Parse<T>(json = JsonSerializer.Serialize(value, options));
            var loss = _check.Compare(value, copy, typeof(T));
            if (loss is not null && options == _public)
            {
                // Writing ran the value's computed members, which may have filled caches. A key is no more than its identity.
                JsonSerializer.Serialize(copy, options);
                loss = isKey && Traits<T>.HasEquals && value!.Equals(copy) && value.GetType() == copy!.GetType() ? null : _check.Compare(value, copy, typeof(T));
            }

            return (json, loss, null);
        }
        catch (Exception error)
        {
            return (json, LossFrom(error), error);
        }
    }

    /// <param name="Json">Comes back equal.</param>
    /// <param name="Outline">Taken at once, since the caller may go on to change the value. Null while no unknown member has been met.</param>
    public readonly record struct Written(string Json, Outline? Outline);

    private static class Traits<T>
    {
        /// <summary>Whether every value of the type comes back equal.</summary>
        public static readonly bool IsExact = Type.GetTypeCode(typeof(T)) is >= TypeCode.Boolean and <= TypeCode.Decimal and not TypeCode.Char && !typeof(T).IsEnum || typeof(T) == typeof(Guid);

        public static readonly bool HasEquals = TypeLayout.OverridesEquals(typeof(T)) && !TypeLayout.IsFramework(typeof(T));
    }
}
