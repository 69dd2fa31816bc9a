using System.Text.Json;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Pages.Sessions;

/// <summary>Calls between a page and the scripts in its browser, in both directions.</summary>
internal sealed class ScriptCalls(PageSession session)
{
    private Dictionary<int, (Tab Tab, TaskCompletionSource<JsonElement> Answer)>? _waiting;
    private List<(Tab Tab, string Name, Func<JsonElement, Task<object?>> Function)>? _exposed;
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
            (_waiting ??= [])[id] = (tab, answer);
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
        if (_waiting is not null && _waiting.Remove(result.Id, out var call))
        {
            _ = result.Succeeded ? call.Answer.TrySetResult(result.Result) : call.Answer.TrySetException(new BrowserException(result.Result.ToString()));
        }
    }

    public void Expose(Tab tab, string name, Func<JsonElement, Task<object?>> function)
    {
        (_exposed ??= []).RemoveAll(exposed => exposed.Tab == tab && exposed.Name == name);
        _exposed.Add((tab, name, function));
    }

    public void Run(ServerCall call)
    {
        if (_exposed?.FindLast(exposed => exposed.Name == call.Function && !exposed.Tab.IsClosed) is not ({ } tab, _, { } function))
        {
            Answer(session.Tab, call, false, "The page exposes no function of that name.");
            return;
        }

        session.Events.Start(tab, call.Sequence, "a script's call", async () =>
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

    /// <summary>Forgets the calls and functions of pages and shells that have been left.</summary>
    public void DropClosed()
    {
        _exposed?.RemoveAll(exposed => exposed.Tab.IsClosed);
        _waiting = _waiting?.Where(call => !call.Value.Tab.IsClosed).ToDictionary();
    }

    private void Answer(Tab tab, ServerCall call, bool succeeded, object? result)
    {
        var command = BrowserCommand.AfterPatch("answer", new[] { call.Id, succeeded, result });
        tab.Invoke(() => session.Frames.Enqueue(command));
    }
}
