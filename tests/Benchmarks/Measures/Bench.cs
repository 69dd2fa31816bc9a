namespace ActorReactive.Benchmarks;

/// <summary>What the measures of one run share.</summary>
internal sealed class Bench(string published, bool isQuick) : IAsyncDisposable
{
    private ServerPair? _warm;

    public Report Report { get; } = new();

    /// <summary>The folder with the published showcase and peer.</summary>
    public string Published => published;

    /// <summary>
    /// Measures two sides in turns, and changes which goes first with each round, so that drift falls on both alike.
    /// A round gives several figures; the result has each figure's samples.
    /// </summary>
    public static async Task<(Sample First, Sample Second)[]> InterleaveAsync(int rounds, Func<Task<double[]>> first, Func<Task<double[]>> second)
    {
        List<double[]> firsts = [], seconds = [];
        for (var turn = 0; turn < 2 * rounds; turn++)
        {
            var (results, measure) = turn % 4 is 0 or 3 ? (firsts, first) : (seconds, second);
            results.Add(await measure());
        }

        return [.. Enumerable.Range(0, firsts[0].Length).Select(figure => (new Sample(firsts.Select(round => round[figure])), new Sample(seconds.Select(round => round[figure]))))];
    }

    public T Pick<T>(T full, T quick) => isQuick ? quick : full;

    public TimeSpan Seconds(double full, double quick) => TimeSpan.FromSeconds(Pick(full, quick));

    public void Add(Section section, string name, Unit unit, (Sample Measured, Sample Reference) samples, double? target = null) =>
        Report.Add(new(section, name, unit, samples.Measured, samples.Reference, target));

    /// <summary>The pair for timings. Blazor's figures settle only after about 35 s of load, so each side gets that once.</summary>
    public async Task<ServerPair> WarmPairAsync()
    {
        if (_warm is null)
        {
            _warm = await ServerPair.StartAsync(published);
            await ClickCost.WarmUpAsync(_warm.Ours, Seconds(35, 3));
            await ClickCost.WarmUpAsync(_warm.Blazor, Seconds(35, 3));
        }

        return _warm;
    }

    public ValueTask DisposeAsync() => _warm?.DisposeAsync() ?? default;
}
