using System.Text.Json;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Pages.Sessions;

/// <summary>Calls between a page and the scripts in its browser, in both directions.</summary>
internal sealed class ScriptCalls(PageSession session)
{
    private Dictionary<int, TaskCompletionSource<JsonElement>>? _waiting;
    private Dictionary<string, Func<JsonElement, Task<object?>>>? _exposed;
    private int _lastId;

    /// <summary>Safe on any thread.</summary>
    public async Task<JsonElement> CallAsync(Tab tab, string function, JsonElement argument, TimeSpan? timeout)
    {
        var limit = timeout ?? session.Registry.Settings.CallTimeout;
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(limit, TimeSpan.Zero, nameof(timeout));
        var id = Interlocked.Increment(ref _lastId);
        var answer = new TaskCompletionSource<JsonElement>(TaskCreationOptions.RunContinuationsAsynchronously);
        tab.Invoke(() =>
        {
            (_waiting ??= [])[id] = answer;
            session.Frames.Enqueue(BrowserCommand.AfterPatch("call", new object[] { id, function, argument }));
        });
        try
        {
            return await answer.Task.WaitAsync(limit, session.Registry.Runtime.Time, tab.Closed).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            tab.Invoke(() => _waiting?.Remove(id));
            throw new TimeoutException($"The browser did not answer the call to \"{function}\" within {limit.TotalSeconds} s.");
        }
    }

    public void Complete(CallResult result)
    {
        if (_waiting?.Remove(result.Id, out var answer) == true)
        {
            _ = result.Succeeded ? answer!.TrySetResult(result.Result) : answer!.TrySetException(new BrowserException(result.Result.ToString()));
        }
    }

    public void Expose(string name, Func<JsonElement, Task<object?>> function) => (_exposed ??= [])[name] = function;

    public void Run(ServerCall call)
    {
        var tab = session.Tab;
        if (_exposed?.GetValueOrDefault(call.Function) is not { } function)
        {
            Answer(tab, call, false, "The page exposes no function of that name.");
            return;
        }

        session.Events.Start(call.Sequence, "a script's call", async () =>
        {
            try
            {
                Answer(tab, call, true, await function(call.Argument).ConfigureAwait(true));
            }
            catch (Exception error)
            {
                session.Registry.Log.HandlerFailed(error, session.Name, call.Function);
                Answer(tab, call, false, session.Registry.ShowsErrors ? error.Message : "The function failed on the server.");
            }
        });
    }

    public void LeavePage() => (_waiting, _exposed) = (null, null);

    private void Answer(Tab tab, ServerCall call, bool succeeded, object? result)
    {
        var command = BrowserCommand.AfterPatch("answer", new[] { call.Id, succeeded, result });
        tab.Invoke(() => session.Frames.Enqueue(command));
    }
}
