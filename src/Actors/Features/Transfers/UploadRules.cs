using System.Globalization;

namespace ActorReactive.Features.Transfers;

/// <summary>The checks on a chosen file, and the words for failing them.</summary>
internal static class UploadRules
{
    /// <summary>Splits an <c>accept</c> attribute into its extensions and media types.</summary>
    public static string[] ParseAccept(string? accept)
    {
        var kinds = accept?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        return Array.Find(kinds, kind => kind is not ['.', _, ..] && kind.Split('/') is not [[not '*', ..], [_, ..]]) is { } wrong
            ? throw new ArgumentException($"\"{wrong}\" is neither an extension such as .pdf nor a media type such as image/png or image/*.", nameof(accept))
            : kinds;
    }

    /// <summary>Why the file is refused, or null.</summary>
    public static string? Refusal(FileTransfer file, string[] kinds, long maxSize, UploadMessages messages) =>
        kinds.Length > 0 && !Array.Exists(kinds, kind => IsOfKind(file, kind)) ? UploadMessages.Fill(messages.WrongType, string.Join(", ", kinds))
        : file.Size > maxSize ? TooLarge(maxSize, messages)
        : null;

    public static string TooLarge(long limit, UploadMessages messages) => UploadMessages.Fill(messages.TooLarge, limit switch
    {
        >= 1 << 30 => Amount(limit, 1 << 30, "GB"),
        >= 1 << 20 => Amount(limit, 1 << 20, "MB"),
        >= 1 << 10 => Amount(limit, 1 << 10, "KB"),
        _ => Amount(limit, 1, "bytes"),
    });

    // Rounded down, so that a file within the stated limit is never refused.
    private static string Amount(long bytes, int unit, string name) => string.Create(CultureInfo.CurrentCulture, $"{Math.Floor(10d * bytes / unit) / 10} {name}");

    private static bool IsOfKind(FileTransfer file, string kind) => kind switch
    {
        ['.', ..] => file.Name.EndsWith(kind, StringComparison.OrdinalIgnoreCase),
        [.. var family, '*'] => file.ContentType.StartsWith(family, StringComparison.OrdinalIgnoreCase),
        _ => file.ContentType.Equals(kind, StringComparison.OrdinalIgnoreCase),
    };
}
