using ActorReactive.Data.Rounds;

namespace ActorReactive.Data.Hosting;

/// <summary>A context type that <c>AddLiveQueries</c> was called for.</summary>
internal sealed record Registration(Type ContextType, LiveQueryOptions Options, IContextMaker Maker);
