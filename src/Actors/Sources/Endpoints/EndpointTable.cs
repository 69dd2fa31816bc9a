using System.Runtime.CompilerServices;
using ActorReactive.Graph.Actors;
using ActorReactive.Graph.Store;
using Akka.Actor;

namespace ActorReactive.Sources.Endpoints;

/// <summary>The actors that <c>ReactiveRuntime.ActorOf</c> has given out. Each is stopped when its source is collected.</summary>
internal sealed class EndpointTable(GraphRuntime graph)
{
    private readonly Lock _gate = new();
    private readonly ConditionalWeakTable<Source, Entry> _entries = [];

    public IActorRef ActorOf<T>(Source source)
    {
        lock (_gate)
        {
            if (_entries.TryGetValue(source, out var entry) && entry.Endpoint.Actor is { } known)
            {
                entry.Endpoint.Use();
                known.Tell(EndpointActor<T>.InUse.Instance, ActorRefs.NoSender);
                return known;
            }

            var endpoint = new Endpoint(source) { Graph = graph };
            endpoint.Use();
            _entries.AddOrUpdate(source, new(endpoint));

            // Under the endpoint's monitor, which the actor takes to say that it has stopped.
            lock (endpoint)
            {
                return endpoint.Actor = graph.System.ActorOf(Props.Create<EndpointActor<T>>(endpoint).WithDispatcher(graph.Settings.Dispatcher));
            }
        }
    }

    private sealed class Entry(Endpoint endpoint)
    {
        ~Entry() => ((IInternalActorRef?)Endpoint.Actor)?.Stop();

        public Endpoint Endpoint { get; } = endpoint;
    }
}
