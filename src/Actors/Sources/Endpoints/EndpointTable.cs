using System.Runtime.CompilerServices;
using ActorReactive.Graph;
using Akka.Actor;

namespace ActorReactive.Graph;

/// <summary>The actors that <c>ReactiveRuntime.ActorOf</c> has given out. Each is stopped when its source is collected.</summary>
internal sealed class EndpointTable(ReactiveRuntime runtime)
{
    private readonly Lock _gate = new();
    private readonly ConditionalWeakTable<Source, Lease> _leases = [];

    public IActorRef ActorOf<T>(Source source)
    {
        lock (_gate)
        {
            if (!_leases.TryGetValue(source, out var lease) || lease.Stopped.Value)
            {
                var (weak, stopped) = (new WeakReference<Source>(source), new StrongBox<bool>());
                var props = Props.Create<EndpointActor<T>>(runtime, weak, stopped).WithDispatcher(runtime.Dispatcher);
                _leases.AddOrUpdate(source, lease = new(runtime.System.ActorOf(props), stopped));
            }

            return lease.Actor;
        }
    }

    private sealed class Lease(IActorRef actor, StrongBox<bool> stopped)
    {
        ~Lease() => ((IInternalActorRef)Actor).Stop();

        public IActorRef Actor { get; } = actor;

        public StrongBox<bool> Stopped { get; } = stopped;
    }
}
