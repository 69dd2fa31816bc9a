using ActorReactive.Pages.Sessions;

namespace ActorReactive.Graph;

/// <summary>
/// One source's readers in one runtime. It opens with the first read and closes after the last reader leaves.
/// Reads and forgets wait in a queue of its own, which survives the actor and shares a lock with closing, so none is lost.
/// </summary>
internal abstract class SourcePort(ReactiveRuntime runtime, Source source) : GraphNode(runtime, new(runtime.Flushes))
{
    private const int SmallCapacity = 64;

    private List<Request>? _requests;
    private Signal? _soleReader;
    private HashSet<Signal>? _readers;
    private long _toldCommit;
    private long _toldEpoch;
    private bool _observed;

    public Source Source { get; } = source;

    public int ReaderCount => _readers?.Count ?? (_soleReader is null ? 0 : 1);

    /// <summary>Subscribes <paramref name="reader"/>, which saw the source at commit <paramref name="asOf"/>. It is invalidated at once if that is old.</summary>
    public static void Read(ReactiveRuntime runtime, Source source, Signal reader, long asOf, Epoch epoch) =>
        Post(runtime, source, new(reader, asOf), epoch);

    public static void Forget(ReactiveRuntime runtime, Source source, Signal reader, Epoch? epoch) =>
        Post(runtime, source, new(reader, null), epoch);

    public static SourcePort? Find(ReactiveRuntime runtime, Source source)
    {
        foreach (var port in source.Ports)
        {
            if (port.Runtime == runtime)
            {
                return port;
            }
        }

        return null;
    }

    public sealed override bool Receive()
    {
        Epoch? epoch;
        List<Request>? requests;
        lock (Source)
        {
            if ((epoch = Signal.Take()) is null)
            {
                return true;
            }

            (requests, _requests) = (_requests, null);
        }

        try
        {
            using var frame = RunContext.EnterApart(epoch: epoch);
            requests?.ForEach(Apply);
            if (ReaderCount == 0)
            {
                return !TryClose(epoch);
            }

            SetObserved(true);
            TellReaders(requests, epoch);
            return true;
        }
        finally
        {
            epoch.Release();
        }
    }

    public sealed override void Abandon()
    {
        lock (Source)
        {
            Detach();
        }

        SetObserved(false);
    }

    /// <summary>The newest commit at which the source changed, or may have.</summary>
    /// <param name="reported">The newest commit that the port was told of.</param>
    /// <param name="epoch">The epoch of this work.</param>
    protected abstract long ChangedAt(long reported, Epoch epoch);

    protected virtual void OnClosed(Epoch epoch)
    {
    }

    private static void Post(ReactiveRuntime runtime, Source source, Request request, Epoch? epoch)
    {
        SourcePort? opened = null;
        lock (source)
        {
            var port = Find(runtime, source);
            if (port is null && request.AsOf is not null)
            {
                source.Ports = [.. source.Ports, port = opened = source.CreatePort(runtime)];
            }

            if (port is not null)
            {
                (port._requests ??= new(1)).Add(request);
                port.Signal.Nudge(epoch);
            }
        }

        if (opened is not null)
        {
            runtime.Nodes.Add(opened);
        }
    }

    private void Apply(Request request)
    {
        if (request.AsOf is null)
        {
            _soleReader = _soleReader == request.Reader ? null : _soleReader;
            if (_readers is not null && _readers.Remove(request.Reader) && _readers.Capacity > SmallCapacity && _readers.Count < _readers.Capacity / 8)
            {
                _readers.TrimExcess();
            }
        }
        else if (_readers is null && _soleReader is null)
        {
            _soleReader = request.Reader;
        }
        else
        {
            (_readers ??= [_soleReader!]).Add(request.Reader);
            _soleReader = null;
        }
    }

    private void TellReaders(List<Request>? requests, Epoch epoch)
    {
        var changedAt = Math.Max(_toldCommit, ChangedAt(Signal.BeginRelay(epoch), epoch));
        using var relay = RelayExecutor.BeginRelay();

        // An earlier flush must also wait for readers that were told on behalf of a later one.
        if (changedAt > _toldCommit || epoch.Id < _toldEpoch)
        {
            (_toldCommit, _toldEpoch) = (changedAt, epoch.Id);
            _soleReader?.Raise(changedAt, epoch);
            if (_readers is not null)
            {
                foreach (var reader in _readers)
                {
                    reader.Raise(changedAt, epoch);
                }
            }
        }

        if (requests is null)
        {
            return;
        }

        foreach (var (reader, asOf) in requests)
        {
            if (asOf < changedAt)
            {
                reader.Raise(changedAt, epoch);
            }
        }
    }

    private bool TryClose(Epoch epoch)
    {
        lock (Source)
        {
            if (_requests is not null)
            {
                return false;
            }

            Detach();
        }

        OnClosed(epoch);
        SetObserved(false);
        return true;
    }

    private void Detach()
    {
        Source.Ports = Array.FindAll(Source.Ports, port => port != this);
        Signal.Close();
    }

    private void SetObserved(bool observed)
    {
        if (_observed != observed)
        {
            _observed = observed;
            Source.Hook?.Count(observed ? 1 : -1, Runtime, Source);
        }
    }

    /// <summary>A read of the source as of a commit or, without one, a forget.</summary>
    private readonly record struct Request(Signal Reader, long? AsOf);
}
