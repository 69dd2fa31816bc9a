using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ActorReactive.Storage;

/// <summary>Converters for the values of .NET that System.Text.Json takes apart and cannot put together.</summary>
internal static class TextConverter
{
    public static IEnumerable<JsonConverter> All =>
    [
        new Converter<BigInteger>(number => number.ToString(CultureInfo.InvariantCulture), text => BigInteger.Parse(text, CultureInfo.InvariantCulture)),
        new Converter<IPAddress>(address => address.ToString(), IPAddress.Parse),
    ];

    private sealed class Converter<T>(Func<T, string> print, Func<string, T> parse) : JsonConverter<T>
    {
        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.StartObject)
            {
                return ReadAsPropertyName(ref reader, typeToConvert, options);
            }

            // Stored without a converter, it has properties such as IsEven but no digits. What is around it must still open.
            reader.Skip();
            return default;
        }

        public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            parse(reader.TokenType == JsonTokenType.Number ? JsonElement.ParseValue(ref reader).GetRawText() : reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(print(value));

        public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WritePropertyName(print(value));
    }
}
