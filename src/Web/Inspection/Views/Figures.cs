using System.Globalization;

namespace ActorReactive.Web.Inspection.Views;

/// <summary>Writes the inspector's numbers, the same in every culture.</summary>
internal static class Figures
{
    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Duration(TimeSpan time) => time.TotalMilliseconds.ToString(time.TotalMilliseconds < 10 ? "0.00" : "N0", CultureInfo.InvariantCulture) + " ms";

    public static string Bytes(long bytes) =>
        bytes < 1000 ? $"{bytes} B"
        : bytes < 1_000_000 ? (bytes / 1e3).ToString("0.0 kB", CultureInfo.InvariantCulture)
        : (bytes / 1e6).ToString("0.0 MB", CultureInfo.InvariantCulture);

    public static string Clock(DateTimeOffset time) => time.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture);
}
