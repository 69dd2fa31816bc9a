namespace ActorReactive.Benchmarks;

/// <summary>One figure's values, one from each round.</summary>
internal sealed class Sample(IEnumerable<double> values)
{
    private readonly double[] _sorted = [.. values.Order()];

    public double Median => (_sorted[(_sorted.Length - 1) / 2] + _sorted[_sorted.Length / 2]) / 2;

    public double Least => _sorted[0];

    public double Most => _sorted[^1];

    /// <summary>The least value that this many hundredths of them do not exceed.</summary>
    public double Percentile(int hundredths) => _sorted[((_sorted.Length * hundredths) - 1) / 100];
}
