using System.Collections.Concurrent;
using ActorReactive.Features.Transfers;

namespace ActorReactive.Hosting.Testing;

/// <summary>Stands in for the HTTP requests that carry a driver's files. Thread-safe.</summary>
internal sealed class DriverTransfers(TransferTickets tickets)
{
    private readonly ConcurrentDictionary<int, DriverFile> _chosen = [];
    private readonly ConcurrentQueue<string> _offered = [];
    private int _lastId;

    public bool HasDownload => !_offered.IsEmpty;

    /// <summary>Describes files as the client does when they are chosen.</summary>
    public object[] Choose(DriverFile[] files) => Array.ConvertAll(files, object (file) =>
    {
        var id = Interlocked.Increment(ref _lastId);
        _chosen[id] = file;
        return new { id, name = file.Name, size = file.Content.Length, type = file.ContentType };
    });

    public void Upload(int id, string ticket)
    {
        if (_chosen.TryRemove(id, out var file) && Claim(ticket) is { } channel)
        {
            // Off the page's actor, which delivers the command.
            _ = Task.Run(() => channel.CarryAsync(new MemoryStream(file.Content.ToArray()), default));
        }
    }

    public void OfferDownload(string ticket) => _offered.Enqueue(ticket);

    public async Task<DriverFile> DownloadAsync(CancellationToken limit)
    {
        var channel = (_offered.TryDequeue(out var ticket) ? Claim(ticket) : null) ?? throw new IOException("The download has expired or was cancelled.");
        using var content = new MemoryStream();
        return await channel.CarryAsync(content, limit).ConfigureAwait(false)
            ? new(channel.File.Name, content.ToArray(), channel.File.ContentType)
            : throw new IOException($"The download of {channel.File.Name} broke off.");
    }

    private TransferChannel? Claim(string ticket) => tickets.Find(ticket) is { } channel && tickets.Take(ticket) ? channel : null;
}
