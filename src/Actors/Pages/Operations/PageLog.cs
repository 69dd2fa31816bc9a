using System.Collections.Concurrent;
using ActorReactive.Graph.Runs;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Pages.Operations;

/// <summary>What pages log. A session token never appears here.</summary>
internal sealed partial class PageLog(ILogger logger, PageTelemetry telemetry)
{
    private const int MaxRemembered = 1024;
    private readonly ILogger _logger = logger;
    private readonly ConcurrentDictionary<(string, string), bool> _reported = [];

    /// <summary>Runs a handler or a callback as an <see cref="ImplicitBatch"/> whose warnings go here. Returns whether it changed a variable.</summary>
    public bool RunAsBatch<TState>(TState state, Action<TState> body) => new ImplicitBatch(_logger).Run(state, body);

    [LoggerMessage(Level = LogLevel.Error, Message = "A render of {Name} threw.")]
    private partial void LogRenderFailed(Exception exception, string name);

    [LoggerMessage(Level = LogLevel.Error, Message = "{Callback} of {Name} threw.")]
    private partial void LogCallbackFailed(Exception exception, string name, string callback);

    [LoggerMessage(Level = LogLevel.Error, Message = "A handler of {Event} on {Name} threw. The page carries on.")]
    private partial void LogHandlerFailed(Exception exception, string name, string @event);

    [LoggerMessage(Level = LogLevel.Debug, Message = "An event on {Name} was dropped: {Reason}.")]
    public partial void EventDropped(string name, string reason);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Name} refused an event: {Count} of its handlers are still running (actor-reactive.pages.max-running-handlers).")]
    public partial void TooManyHandlers(string name, int count);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Name} dropped the command {Command}: {Count} are already waiting for its browser.")]
    public partial void TooManyCommands(string name, string command, int count);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Name} starts afresh: its checkpoint {Reason}.")]
    public partial void CheckpointRefused(string name, string reason);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Field} keeps its initial value: what the checkpoint holds no longer fits its type.")]
    public partial void FieldNotRestored(Exception exception, string field);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Name} stops with a file still on its way, after the {Seconds:0.#} s of actor-reactive.pages.transfer-drain-timeout.")]
    public partial void TransferCutShort(string name, double seconds);

    [LoggerMessage(Level = LogLevel.Error, Message = "{Name} has held its thread for {Seconds:0.#} s, and its tab is frozen meanwhile. In handlers and renders, await instead of blocking.")]
    public partial void ThreadHeld(string name, double seconds);

    [LoggerMessage(Level = LogLevel.Warning, Message = "A handler of {Event} on {Name} has not finished after {Seconds:0.#} s. The page carries on, and shows the element as pending.")]
    public partial void HandlerOverdue(string name, string @event, double seconds);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The Tab.Flash of {Name} is lost: it redirected before its first response, which starts another session. Put the message in the query, or navigate from DidMount.")]
    public partial void FlashLost(string name);

    public void RenderFailed(Exception exception, string name)
    {
        telemetry.Failed(exception, name);
        LogRenderFailed(exception, name);
    }

    public void CallbackFailed(Exception exception, string name, string callback)
    {
        telemetry.Failed(exception, name);
        LogCallbackFailed(exception, name, callback);
    }

    public void HandlerFailed(Exception exception, string name, string eventName)
    {
        telemetry.Failed(exception, name);
        LogHandlerFailed(exception, name, eventName);
    }

    public void DuplicateKey(string name, object key)
    {
        if (key.ToString() is { } text && IsNews(name, text))
        {
            LogDuplicateKey(name, text);
        }
    }

    public void FieldNotSaved(Exception exception, string field)
    {
        if (IsNews(field, ""))
        {
            LogFieldNotSaved(exception, field);
        }
    }

    public void CheckpointTooLarge(string name, int size, long limit)
    {
        if (IsNews(name, "\0checkpoint"))
        {
            LogCheckpointTooLarge(name, size, limit);
        }
    }

    /// <summary>A mistake in a page's code recurs in every render of every tab, so it is reported once.</summary>
    public bool IsNews(string subject, string detail)
    {
        if (_reported.ContainsKey((subject, detail)))
        {
            return false;
        }

        if (_reported.Count >= MaxRemembered)
        {
            _reported.Clear();
        }

        return _reported.TryAdd((subject, detail), true);
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "Siblings in {Name} share the key \"{Key}\". All are shown, but they can be mistaken for each other. Give each its own key.")]
    private partial void LogDuplicateKey(string name, string key);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Field} cannot be saved as JSON and will not survive a restart. Give it a type that can, or mark it [NotResumable].")]
    private partial void LogFieldNotSaved(Exception exception, string field);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Name} will start afresh after a restart: its state takes {Size} bytes, over the {Limit} of actor-reactive.pages.max-checkpoint-size.")]
    private partial void LogCheckpointTooLarge(string name, int size, long limit);
}
