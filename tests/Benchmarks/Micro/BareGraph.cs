using Akka.Actor;

namespace ActorReactive.Benchmarks;

/// <summary>A shape as plain actors on Akka's default dispatcher. They compute nothing, and pass one message along each edge.</summary>
internal sealed class BareGraph
{
    private static readonly object Message = new();

    private readonly IActorRef[] _sources;
    private readonly int _effects;
    private TaskCompletionSource _settled = new();
    private int _waitingEffects;

    public BareGraph(ActorSystem system, Shape shape)
    {
        int[][] inputs = [.. Enumerable.Repeat<int[]>([], shape.Sources), .. shape.Derived.Select(Shape.InputsOf), .. shape.Watched.Select(node => new[] { node })];
        var readers = Array.ConvertAll(inputs, _ => new List<IActorRef>());
        var actors = new IActorRef[inputs.Length];
        for (var node = inputs.Length - 1; node >= 0; node--)
        {
            actors[node] = system.ActorOf(Props.Create<Relay>(this, Math.Max(1, inputs[node].Length), readers[node].ToArray()));
            Array.ForEach(inputs[node], input => readers[input].Add(actors[node]));
        }

        (_sources, _effects) = (actors[..shape.Sources], shape.Watched.Count);
    }

    public Task WriteAndSettleAsync()
    {
        // Asynchronously, as a flush completes: the waiter must not run inside an actor.
        var settled = _settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _waitingEffects = _effects;
        foreach (var source in _sources)
        {
            source.Tell(Message, ActorRefs.NoSender);
        }

        return settled.Task;
    }

    private sealed class Relay(BareGraph graph, int inputs, IActorRef[] readers) : UntypedActor
    {
        private int _heard;

        protected override void OnReceive(object message)
        {
            if (++_heard < inputs)
            {
                return;
            }

            _heard = 0;
            foreach (var reader in readers)
            {
                reader.Tell(message, ActorRefs.NoSender);
            }

            if (readers.Length == 0 && Interlocked.Decrement(ref graph._waitingEffects) == 0)
            {
                graph._settled.SetResult();
            }
        }
    }
}
