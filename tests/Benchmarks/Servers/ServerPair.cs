namespace ActorReactive.Benchmarks;

/// <summary>The showcase and its Blazor peer, running side by side.</summary>
internal sealed record ServerPair(Server Ours, Server Blazor) : IAsyncDisposable
{
    public static async Task<ServerPair> StartAsync(string published)
    {
        var servers = await Task.WhenAll(Server.StartShowcaseAsync(published), Server.StartBlazorAsync(published));
        return new(servers[0], servers[1]);
    }

    public async ValueTask DisposeAsync()
    {
        await Ours.DisposeAsync();
        await Blazor.DisposeAsync();
    }
}
