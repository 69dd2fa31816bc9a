namespace ActorReactive.Features.Nodes;

/// <summary>Sends a <see cref="NodeFeed"/> to one peer. Changes to a key replace each other while the peer is busy. Thread-safe.</summary>
internal sealed class FeedSender(string node)
{
    /// <summary>How long either side waits to hear from the other before it gives the pipe up.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private const int EntriesPerRecord = 32;
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);

    private readonly Lock _lock = new();

    // Null between pipes: the next one starts with a snapshot.
    private Dictionary<string, string?>? _pending;
    private TaskCompletionSource _wake = NewSignal();
    private TaskCompletionSource _flushed = NewSignal();
    private volatile bool _isStopped;

    public string Node => node;

    public void Publish(string key, string? value)
    {
        lock (_lock)
        {
            _pending?[key] = value;
            _wake.TrySetResult();
        }
    }

    public Task FlushAsync()
    {
        lock (_lock)
        {
            _wake.TrySetResult();
            return _flushed.Task;
        }
    }

    public void Stop()
    {
        lock (_lock)
        {
            _isStopped = true;
            _wake.TrySetResult();
            _flushed.TrySetResult();
        }
    }

    public async Task RunAsync(Func<NodePipe> open, IFeedSource source)
    {
        while (!_isStopped)
        {
            try
            {
                using var pipe = open();
                using var wakes = pipe.Closed.Register(() => FlushAsync());
                Start(source);
                await SendAsync(pipe).ConfigureAwait(false);
            }
            catch (Exception error) when (NodePipe.IsBreak(error))
            {
                lock (_lock)
                {
                    _pending = null;
                }

                await Task.Delay(RetryDelay).ConfigureAwait(false);
            }
        }
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    // Changes are gathered from before the snapshot is taken, and win over it, so none falls between the two.
    private void Start(IFeedSource source)
    {
        lock (_lock)
        {
            _pending = [];
        }

        var snapshot = source.Snapshot();
        lock (_lock)
        {
            Array.ForEach(snapshot, entry => _pending.TryAdd(entry.Key, entry.Value));
        }
    }

    private async Task SendAsync(NodePipe pipe)
    {
        while (!_isStopped)
        {
            Dictionary<string, string?> changes;
            TaskCompletionSource flushed;
            Task wake;
            lock (_lock)
            {
                (changes, flushed, _pending, _flushed, _wake) = (_pending!, _flushed, [], NewSignal(), NewSignal());
                wake = _wake.Task;
            }

            foreach (var part in changes.Chunk(EntriesPerRecord).DefaultIfEmpty([]))
            {
                await pipe.WriteRecordAsync(part.ToDictionary(), default).ConfigureAwait(false);
                await pipe.ReadRecordAsync<bool>(Patience, default).ConfigureAwait(false);
            }

            flushed.TrySetResult();
            await wake.WaitAsync(Heartbeat).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
