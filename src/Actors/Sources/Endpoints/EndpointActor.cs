using System.Runtime.CompilerServices;
using ActorReactive.Graph;
using Akka.Actor;

using static ActorReactive.GraphProtocol;

namespace ActorReactive.Graph;

/// <summary>
/// Speaks <see cref="GraphProtocol"/> for one source, as one reader on behalf of all the actors that ask. It refers to
/// the source weakly while it has no readers, so that it does not keep the source alive.
/// </summary>
internal sealed class EndpointActor<T> : UntypedActor
{
    private readonly WeakReference<Source> _source;
    private readonly StrongBox<bool> _stopped;
    private readonly ReaderSet _reads;
    private readonly Reader _reader = new Proxy();
    private readonly HashSet<IActorRef> _readers = [];

    // The readers that have seen _version, and whether each wants the value with the news.
    private readonly Dictionary<IActorRef, bool> _waiting = [];
    private long _version;

    public EndpointActor(ReactiveRuntime runtime, WeakReference<Source> source, StrongBox<bool> stopped) =>
        (_source, _stopped, _reads) = (source, stopped, new(runtime, Self));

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
        _stopped.Value = true;
        _reads.Dispose();
    }

    private static object News(Current<T> current, bool withValue) => withValue ? current : new Invalidate(current.Version);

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
        _reads.BeginPass([]);
        var revision = _reads.Run(_reader, source, static source => source.Track(RunContext.Active!).Revision).Result!;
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

        _reads.EndPass();
        return current;
    }

    private void Reply(object answer)
    {
        if (!Sender.IsNobody() && !Sender.Equals(Context.System.DeadLetters))
        {
            Sender.Tell(answer);
        }
    }

    private Source Source() =>
        _source.TryGetTarget(out var source) ? source : throw new InvalidOperationException("The variable has been collected. Keep a reference to it while its actor is in use.");

    private VariableNode<T> Variable() =>
        Source() as VariableNode<T> ?? throw new InvalidOperationException($"{Source().Name} is a derived value, which cannot be written.");

    private sealed class Proxy : Reader;
}
