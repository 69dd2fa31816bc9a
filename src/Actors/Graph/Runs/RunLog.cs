using ActorReactive.Graph.Store;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Graph.Runs;

/// <summary>Warnings about code that does not do what it appears to do.</summary>
internal static partial class RunLog
{
    [LoggerMessage(Level = LogLevel.Warning, Message = "An event handler acted on a value of {Name} that another writer had replaced by the time the handler ended, so an update may be lost. "
        + "A handler's writes commit when it ends or awaits, and a lock does not protect them. Use Update, or put the read and the write in ReactiveScope.Transaction.")]
    public static partial void LostUpdate(this ILogger logger, SourceName name);

    [LoggerMessage(Level = LogLevel.Warning, Message = "A task that was started after a write went on without seeing it, because the Batch or Transaction around that write had not ended. "
        + "Start the task after it.")]
    public static partial void WorkOvertookBatch(this ILogger logger);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The function of {Name} read {Source} after its first await, so it will not load again when that changes. "
        + "Read it before the first await, or inside ReactiveScope.Untracked if that is what you mean.")]
    public static partial void ReadAfterAwait(this ILogger logger, SourceName name, SourceName source);
}
