namespace ActorReactive.Benchmarks;

/// <summary>Tabs that are closed together.</summary>
internal sealed class TabGroup : List<LoadTab>, IAsyncDisposable
{
    public async ValueTask DisposeAsync() =>
        await Parallel.ForEachAsync(this, new ParallelOptions { MaxDegreeOfParallelism = 16 }, (tab, _) => tab.DisposeAsync());
}
