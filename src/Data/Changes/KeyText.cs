using System.Globalization;
using System.Text;
using Microsoft.EntityFrameworkCore.Storage;

namespace ActorReactive.Data.Changes;

/// <summary>A key's value as text that is the same wherever the database could find two values equal.</summary>
internal static class KeyText
{
    /// <summary>Stands for NULL, which equals nothing.</summary>
    public const string Null = "\0";

    /// <summary>For a value of the model. Null if there is no such text.</summary>
    public static string? Of(object? value, RelationalTypeMapping? mapping) =>
        Of(value is not null && mapping?.Converter is { } converter ? converter.ConvertToProvider(value) : value);

    /// <summary>For a value as the database has it. Null if there is no such text.</summary>
    public static string? Of(object? value) => value switch
    {
        null or DBNull => Null,
        int or long or short or byte or uint or ulong or ushort or sbyte or Guid => ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture),

        // A collation may ignore case and padding. Beyond ASCII it may ignore anything.
        string { Length: <= 200 } text when Ascii.IsValid(text) => text.TrimEnd().ToLowerInvariant(),
        _ => null,
    };
}
