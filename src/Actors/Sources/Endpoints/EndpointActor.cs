using ActorReactive.Graph.Readers;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;
using Akka.Actor;
using Akka.Event;

using static ActorReactive.GraphProtocol;

namespace ActorReactive.Sources.Endpoints;

/// <summary>Speaks <see cref="GraphProtocol"/> for one source, as one reader on behalf of all the actors that ask.</summary>
internal sealed class EndpointActor<T> : UntypedActor
{
    private readonly Endpoint _endpoint;
    private readonly ReaderSet _reads;
    private readonly Reader _reader = new();
    private readonly HashSet<IActorRef> _readers = [];

    // The readers that have seen _version, and whether each wants the value with the news.
    private readonly Dictionary<IActorRef, bool> _waiting = [];
    private long _version;
    private long _commit;
    private bool _isResting;

    public EndpointActor(Endpoint endpoint) => (_endpoint, _reads) = (endpoint, new(endpoint.Graph!, Self));

    protected override void PreStart() => SetReceiveTimeout(Endpoint.Linger);

    protected override void OnReceive(object message)
    {
        // An exception would restart the actor and lose its readers.
        try
        {
            if (!_reads.Receive(message, () => Look()))
            {
                Handle(message);
            }
        }
        catch (Exception exception)
        {
            Reply(new Status.Failure(exception));
        }
    }

    protected override void PostStop()
    {
        lock (_endpoint)
        {
            (_endpoint.Graph, _endpoint.Actor) = (null, null);
        }

        _endpoint.Rest();
        _reads.Dispose();
    }

    private object News(Current<T> current, bool withValue) => withValue ? current : new Invalidate(current.Version) { Changed = _endpoint.Use(), Commit = _commit };

    private void Handle(object message)
    {
        switch (message)
        {
            case Read read:
                AddReader(read.Version, withValue: false);
                break;
            case Subscribe subscribe:
                AddReader(subscribe.Version, withValue: true);
                break;
            case Forget:
                RemoveReader(Sender);
                break;
            case Terminated terminated:
                RemoveReader(terminated.ActorRef);
                break;
            case Fetch:
                Reply(Look());
                break;
            case Write<T> write:
                Variable().Write(ReactiveValue.Of(write.Value));
                Reply(Look());
                break;
            case Update<T> update:
                Variable().Update(update.Function);
                Reply(Look());
                break;
            case InUse:
                Source();
                break;
            case ReceiveTimeout:
                // A reader still keeps the source, through the subscription.
                _endpoint.Rest();
                _isResting = true;
                SetReceiveTimeout(null);
                break;
            case Status.Failure:
                // Answering a failure with a failure could go on for ever.
                Unhandled(message);
                break;
            default:
                Unhandled(message);
                throw new ArgumentException($"{Source().Name} takes the messages of GraphProtocol for {typeof(T).Name}, and {message.GetType()} is not one.");
        }
    }

    private void AddReader(long seen, bool withValue)
    {
        if (Sender.IsNobody() || Sender.Equals(Context.System.DeadLetters))
        {
            Unhandled(new Read(seen));
            return;
        }

        if (_readers.Add(Sender))
        {
            Context.Watch(Sender);
        }

        _waiting.Remove(Sender);
        var current = Look();
        if (current.Version == seen)
        {
            _waiting[Sender] = withValue;
        }
        else
        {
            Sender.Tell(News(current, withValue));
        }
    }

    private void RemoveReader(IActorRef reader)
    {
        _waiting.Remove(reader);
        if (_readers.Remove(reader))
        {
            Context.Unwatch(reader);
            Look();
        }
    }

    private Current<T> Look()
    {
        var source = Source();
        using var pass = _reads.BeginPass();
        _reads.FindStale(null);
        var revision = _reads.Run(_reader, source, static source => RunContext.Active!.Track(source).Revision).Result!;
        _commit = revision.Commit;
        if (_readers.Count == 0)
        {
            _reads.Remove(_reader);
        }

        var current = new Current<T>(VariableNode<T>.ValueOf(revision), revision.Version);
        if (current.Version != _version)
        {
            foreach (var (reader, withValue) in _waiting)
            {
                reader.Tell(News(current, withValue));
            }

            _waiting.Clear();
            _version = current.Version;
        }

        return current;
    }

    private void Reply(object answer)
    {
        if (!Sender.IsNobody() && !Sender.Equals(Context.System.DeadLetters))
        {
            Sender.Tell(answer);
        }
    }

    private Source Source()
    {
        if (_isResting)
        {
            _isResting = false;
            SetReceiveTimeout(Endpoint.Linger);
        }

        return _endpoint.Use();
    }

    private VariableNode<T> Variable() =>
        Source() as VariableNode<T> ?? throw new InvalidOperationException($"{Source().Name} is a derived value, which cannot be written.");

    /// <summary>Somebody has been given this actor again.</summary>
    internal sealed class InUse : INoSerializationVerificationNeeded, IDeadLetterSuppression
    {
        public static readonly InUse Instance = new();
    }
}
