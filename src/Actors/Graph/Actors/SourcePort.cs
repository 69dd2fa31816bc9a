using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Actors;

/// <summary>
/// The logic of a variable's actor, and the base of a derived value's: one source's readers in one runtime. It opens with the first
/// read and closes after the last reader leaves. Requests are posted under the source's monitor, as closing is decided, so none is lost.
/// </summary>
internal class SourcePort(GraphRuntime graph, Source source) : GraphNode(graph, new PortSignal(graph.Flushes)), ISourcePort
{
    private const int SmallCapacity = 64;

    private static readonly GraphProtocol.Forget ForgetMessage = new();

    private Signal? _soleReader;
    private HashSet<Signal>? _readers;
    private long _toldCommit;
    private long _toldEpoch;
    private bool _observed;

    public Source Source { get; } = source;

    public override string Kind => "variable";

    public int ReaderCount => _readers?.Count ?? (_soleReader is null ? 0 : 1);

    private PortSignal Inbox => (PortSignal)Signal;

    /// <summary>Subscribes <paramref name="reader"/>, which saw that version at commit <paramref name="asOf"/>. It is invalidated at once if that is old.</summary>
    public static void Read(GraphRuntime graph, Dependency seen, Signal reader, long asOf) => Post(graph, seen.Source, new(reader, new GraphProtocol.Read(seen.Version), asOf));

    public static void Forget(GraphRuntime graph, Source source, Signal reader) => Post(graph, source, new(reader, ForgetMessage, null));

    public void Changed(long commit)
    {
        var news = new News(Source, commit, null);
        Signal.Invalidate(ref news);
    }

    public void LookAgain() => Signal.Wake();

    public sealed override bool Receive(object message)
    {
        using var lease = Inbox.Take(message, out var requests, out var reported);
        if (lease.Epoch is not { } epoch)
        {
            return true;
        }

        requests?.ForEach(Apply);
        if (ReaderCount == 0)
        {
            return !TryClose();
        }

        SetObserved(true);
        TellReaders(requests, reported, epoch);
        return true;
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
    protected virtual long ChangedAt(long reported) => ((VariableNode)Source).Latest.Commit;

    protected virtual void OnClosed()
    {
    }

    private static void Post(GraphRuntime graph, Source source, Request request)
    {
        SourcePort? port = null, opened = null;
        lock (source)
        {
            foreach (var each in source.Ports)
            {
                port = ((SourcePort)each).Graph == graph ? (SourcePort)each : port;
            }

            if (port is null && request.AsOf is not null)
            {
                source.Ports = [.. source.Ports, port = opened = source is DerivedNode derived ? new DerivedPort(graph, derived) : new SourcePort(graph, source)];
            }

            port?.Inbox.Post(request);
        }

        if (opened is not null)
        {
            graph.Nodes.Add(opened, request.Reader);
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

    private void TellReaders(List<Request>? requests, long reported, Epoch epoch)
    {
        var news = new News(Source, Math.Max(_toldCommit, ChangedAt(reported)), Signal.Actor);
        using var relay = RelayExecutor.BeginRelay();

        // An earlier flush must also wait for readers that were told on behalf of a later one.
        if (news.Commit > _toldCommit || epoch.Id < _toldEpoch)
        {
            (_toldCommit, _toldEpoch) = (news.Commit, epoch.Id);
            TellAll(ref news, epoch);
        }

        for (var i = 0; i < requests?.Count; i++)
        {
            if (requests[i].AsOf < news.Commit)
            {
                requests[i].Reader.Invalidate(ref news, epoch);
            }
        }
    }

    private void TellAll(ref News news, Epoch epoch)
    {
        _soleReader?.Invalidate(ref news, epoch);
        if (_readers is not null)
        {
            foreach (var reader in _readers)
            {
                reader.Invalidate(ref news, epoch);
            }
        }
    }

    private bool TryClose()
    {
        lock (Source)
        {
            if (Inbox.HasRequests)
            {
                return false;
            }

            Detach();
        }

        OnClosed();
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
            Source.Hook?.Count(observed ? 1 : -1, (exception, wasFirst) => Graph.Log.CallbackFailed(exception, wasFirst ? "first-reader" : "last-reader", Source.Name));
        }
    }
}
