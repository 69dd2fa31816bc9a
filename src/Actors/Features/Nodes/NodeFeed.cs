namespace ActorReactive.Features.Nodes;

/// <summary>A table of which every node keeps a copy.</summary>
internal interface IFeedSource
{
    /// <summary>Where to publish changes. Null on one machine.</summary>
    NodeFeed? Feed { set; }

    /// <summary>Whether entries stay when the node that sent them is lost.</summary>
    bool OutlivesNode { get; }

    /// <summary>The entries that this node answers for.</summary>
    KeyValuePair<string, string>[] Snapshot();

    /// <summary>Takes another node's entry, or with null its removal.</summary>
    void Apply(string key, string? value);
}

/// <summary>Copies a table to every peer: all of it on each new pipe, then what changes. So a break heals by itself. Thread-safe.</summary>
internal sealed class NodeFeed
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, (NodePipe Pipe, HashSet<string> Keys)> _incoming = [];
    private readonly NodeMesh _mesh;
    private readonly string _service;
    private readonly IFeedSource _source;
    private volatile FeedSender[] _senders = [];

    public NodeFeed(NodeMesh mesh, string service, IFeedSource source)
    {
        (_mesh, _service, _source) = (mesh, service, source);
        source.Feed = this;
        mesh.Listen(service, ReceiveAsync);
    }

    public void Publish(string key, string? value)
    {
        foreach (var sender in _senders)
        {
            sender.Publish(key, value);
        }
    }

    /// <summary>Completes when every peer has applied what was published before, or when the time is up.</summary>
    public async Task FlushAsync(TimeSpan timeout) =>
        await Task.WhenAll(_senders.Select(sender => sender.FlushAsync())).WaitAsync(timeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public void SetPeers(IReadOnlySet<string> peers)
    {
        var before = _senders;
        FeedSender[] added = [.. peers.Except(before.Select(sender => sender.Node)).Select(node => new FeedSender(node))];

        // Listed before they start, so that a change is in the snapshot or is published to them.
        _senders = [.. before.Where(sender => peers.Contains(sender.Node)), .. added];
        foreach (var sender in before.Except(_senders))
        {
            sender.Stop();
        }

        foreach (var sender in added)
        {
            _ = Task.Run(() => sender.RunAsync(() => _mesh.Open(sender.Node, _service), _source));
        }
    }

    private async Task ReceiveAsync(NodePipe pipe)
    {
        HashSet<string> keys = [];
        lock (_lock)
        {
            Drop(pipe.Node);
            _incoming[pipe.Node] = (pipe, keys);
        }

        try
        {
            while (Apply(pipe, keys, await pipe.ReadRecordAsync<Dictionary<string, string?>>(FeedSender.Patience, default).ConfigureAwait(false)))
            {
                await pipe.WriteRecordAsync(true, default).ConfigureAwait(false);
            }
        }
        finally
        {
            lock (_lock)
            {
                if (IsCurrent(pipe))
                {
                    Drop(pipe.Node);
                }
            }
        }
    }

    private bool IsCurrent(NodePipe pipe) => _incoming.GetValueOrDefault(pipe.Node).Pipe == pipe;

    private bool Apply(NodePipe pipe, HashSet<string> keys, Dictionary<string, string?> changes)
    {
        lock (_lock)
        {
            if (!IsCurrent(pipe))
            {
                return false;
            }

            foreach (var (key, value) in changes)
            {
                _source.Apply(key, value);
                _ = value is null || _source.OutlivesNode ? keys.Remove(key) : keys.Add(key);
            }

            return true;
        }
    }

    private void Drop(string node)
    {
        if (_incoming.Remove(node, out var old))
        {
            foreach (var key in old.Keys)
            {
                _source.Apply(key, null);
            }
        }
    }
}
