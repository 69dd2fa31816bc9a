using System.Globalization;

namespace ActorReactive.Benchmarks;

internal enum Section
{
    Blazor,
    Detail,
    Growth,
    Sizes,
    Views,
    Limits,
    Graph,
    Writes,
}

internal enum Unit
{
    Bytes,
    Nanoseconds,
    Count,
    PerSecond,
}

/// <summary>One row of the report: a figure beside the one that it is judged by.</summary>
/// <param name="Section">The table that it goes in.</param>
/// <param name="Name">What was measured.</param>
/// <param name="Unit">The unit of both samples.</param>
/// <param name="Measured">Ours, or the larger case.</param>
/// <param name="Reference">Blazor's, the smaller case, or the bare operation.</param>
/// <param name="Target">The most that the first median may be, as a multiple of the second. For a rate, it is the least.</param>
internal sealed record Comparison(Section Section, string Name, Unit Unit, Sample Measured, Sample Reference, double? Target = null)
{
    public string ToMarkdown()
    {
        var share = Reference.Median == 0 ? "" : $"{Measured.Median / Reference.Median:0.00}";
        var (target, isHit) = Unit == Unit.PerSecond
            ? ($"at least {Target}", Measured.Median >= Target * Reference.Median)
            : ($"{Target}", Measured.Median <= Target * Reference.Median);
        return $"| {Name} | {Show(Measured)} | {Show(Reference)} | {share} |" + (Target is null ? "" : $" {target} | {(isHit ? "hit" : "**miss**")} |");
    }

    private string Show(Sample sample)
    {
        if (Unit == Unit.Count)
        {
            return sample.Least == sample.Most ? $"{sample.Median}" : $"{sample.Median} ({sample.Least}–{sample.Most})";
        }

        if (Unit == Unit.PerSecond)
        {
            return $"{sample.Median:N0} ({sample.Least:N0}–{sample.Most:N0})";
        }

        string[] names = Unit == Unit.Bytes ? ["B", "KB", "MB"] : ["ns", "µs", "ms"];
        var step = sample.Median >= 1e6 ? 2 : sample.Median >= 1e3 ? 1 : 0;
        var (median, least, most) = (Digits(sample.Median), Digits(sample.Least), Digits(sample.Most));
        return least == most ? $"{median} {names[step]}" : $"{median} {names[step]} ({least}–{most})";

        string Digits(double value) =>
            (value /= Math.Pow(1000, step)).ToString(value >= 100 || (Unit == Unit.Bytes && step == 0) ? "0" : value >= 10 ? "0.0" : "0.00", CultureInfo.InvariantCulture);
    }
}
