using ActorReactive.Graph.Store;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Graph.Actors;

/// <summary>What the graph logs.</summary>
internal static partial class GraphLog
{
    [LoggerMessage(Level = LogLevel.Error, Message = "The loop {Name} failed and has stopped.")]
    public static partial void LoopFailed(this ILogger logger, Exception exception, SourceName name);

    [LoggerMessage(Level = LogLevel.Error, Message = "The {Callback} callback of {Name} threw.")]
    public static partial void CallbackFailed(this ILogger logger, Exception exception, string callback, SourceName name);
}
