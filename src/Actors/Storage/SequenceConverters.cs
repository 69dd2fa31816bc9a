using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace ActorReactive.Storage;

/// <summary>A converter that writes a collection as an array, in the order that it enumerates.</summary>
internal interface ISequenceConverter
{
    Type ItemType { get; }
}

/// <summary>
/// The collections that System.Text.Json reads wrongly or not at all: stacks, which it reverses, read-only ones, and
/// dictionaries whose keys cannot be property names.
/// </summary>
/// <param name="plain">The application's options without this factory, to ask how a key is written.</param>
internal sealed class SequenceConverters(JsonSerializerOptions plain) : JsonConverterFactory
{
    private static readonly Dictionary<Type, string> Lists = new()
    {
        [typeof(Stack<>)] = nameof(ToStack),
        [typeof(ConcurrentStack<>)] = nameof(ToConcurrentStack),
        [typeof(ImmutableStack<>)] = nameof(ToImmutableStack),
        [typeof(IImmutableStack<>)] = nameof(ToImmutableStack),
        [typeof(ReadOnlyCollection<>)] = nameof(ToReadOnly),
        [typeof(IReadOnlySet<>)] = nameof(ToSet),
        [typeof(FrozenSet<>)] = nameof(ToFrozenSet),
    };

    private static readonly Dictionary<Type, string> Maps = new()
    {
        [typeof(Dictionary<,>)] = nameof(ToMap),
        [typeof(IDictionary<,>)] = nameof(ToMap),
        [typeof(IReadOnlyDictionary<,>)] = nameof(ToMap),
        [typeof(ImmutableDictionary<,>)] = nameof(ToImmutableMap),
        [typeof(IImmutableDictionary<,>)] = nameof(ToImmutableMap),
    };

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsGenericType && typeToConvert.GetGenericTypeDefinition() is var kind
        && (Lists.ContainsKey(kind) || (Maps.ContainsKey(kind) && plain.GetTypeInfo(typeToConvert.GenericTypeArguments[0]).Kind == JsonTypeInfoKind.Object));

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        var (kind, arguments) = (typeToConvert.GetGenericTypeDefinition(), typeToConvert.GenericTypeArguments);
        var item = arguments is [var only] ? only : typeof(KeyValuePair<,>).MakeGenericType(arguments);
        var build = typeof(SequenceConverters).GetMethod(Lists.GetValueOrDefault(kind) ?? Maps[kind])!.MakeGenericMethod(arguments)
            .CreateDelegate(typeof(Func<,>).MakeGenericType(item.MakeArrayType(), typeToConvert));
        return (JsonConverter)Activator.CreateInstance(typeof(Converter<,>).MakeGenericType(typeToConvert, item), build)!;
    }

    public static Stack<T> ToStack<T>(T[] items) => new(Enumerable.Reverse(items));

    public static ConcurrentStack<T> ToConcurrentStack<T>(T[] items) => new(Enumerable.Reverse(items));

    public static ImmutableStack<T> ToImmutableStack<T>(T[] items) => ImmutableStack.CreateRange(Enumerable.Reverse(items));

    public static ReadOnlyCollection<T> ToReadOnly<T>(T[] items) => new(items);

    public static HashSet<T> ToSet<T>(T[] items) => [.. items];

    public static FrozenSet<T> ToFrozenSet<T>(T[] items) => items.ToFrozenSet();

    public static Dictionary<TKey, TValue> ToMap<TKey, TValue>(KeyValuePair<TKey, TValue>[] items)
        where TKey : notnull => new(items);

    public static ImmutableDictionary<TKey, TValue> ToImmutableMap<TKey, TValue>(KeyValuePair<TKey, TValue>[] items)
        where TKey : notnull => ImmutableDictionary.CreateRange(items);

    private sealed class Converter<TCollection, TItem>(Func<TItem[], TCollection> build) : JsonConverter<TCollection>, ISequenceConverter
        where TCollection : IEnumerable<TItem>
    {
        public Type ItemType => typeof(TItem);

        // An empty dictionary could be written as {} whatever its keys.
        public override TCollection Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType != JsonTokenType.StartObject ? build(JsonSerializer.Deserialize<TItem[]>(ref reader, options)!)
            : reader.Read() && reader.TokenType == JsonTokenType.EndObject ? build([])
            : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, TCollection value, JsonSerializerOptions options) => JsonSerializer.Serialize<IEnumerable<TItem>>(writer, value, options);
    }
}
