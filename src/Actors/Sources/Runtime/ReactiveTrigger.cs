using System.ComponentModel;
using System.Runtime.CompilerServices;
using ActorReactive.Graph.Runs;

namespace ActorReactive;

/// <summary>Calls back once, when any of a list of versions is no longer current. It is the piece from which to build a computation of your own.</summary>
/// <remarks>Thread-safe. The callback runs on an actor, as a batch, and is not reactive. An armed trigger is not collected until it fires or is disposed.</remarks>
public sealed class ReactiveTrigger : IDisposable
{
    private readonly ReactiveLoop _loop;
    private readonly Action _callback;
    private int _armed;
    private volatile bool _fired;

    /// <summary>Makes a trigger that is not armed. The compiler fills in the last three parameters, which name it in errors.</summary>
    public ReactiveTrigger(ReactiveRuntime runtime, Action callback, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(callback);
        (_loop, _callback) = (new(runtime, name, file, line), callback);
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(ReactiveScope.AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReactiveTrigger(ReactiveRuntime runtime, Func<Task> callback) => throw new NotSupportedException(ReactiveScope.AsyncBodyError);

    /// <summary>Whether the callback has been called.</summary>
    public bool HasFired => _fired;

    /// <summary>Subscribes to <paramref name="versions"/>. If one is already old, the trigger fires without waiting for a write.</summary>
    /// <exception cref="InvalidOperationException">The trigger has been armed or disposed before.</exception>
    public void Arm(params IEnumerable<ReactiveVersion> versions)
    {
        ArgumentNullException.ThrowIfNull(versions);
        var dependencies = versions.Select(version => version.Dependency).ToArray();
        if (Interlocked.Exchange(ref _armed, 1) == 1)
        {
            throw new InvalidOperationException($"The trigger {_loop} has been armed or disposed before. A trigger is used once, so make a new one.");
        }

        _loop.Body(() =>
        {
            var context = RunContext.Active!;
            if (!context.AreCurrent(dependencies, track: true))
            {
                _fired = true;
                _loop.Stop();
                ReactiveScope.Untracked(_callback);
            }
        }).Start();
    }

    /// <summary>Unsubscribes. Safe to call more than once.</summary>
    public void Dispose()
    {
        Volatile.Write(ref _armed, 1);
        _loop.Dispose();
    }
}
