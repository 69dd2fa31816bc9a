using System.ComponentModel;
using System.Runtime.CompilerServices;
using ActorReactive.Graph.Loops;
using ActorReactive.Graph.Runs;

namespace ActorReactive;

/// <summary>Runs a body once, and again whenever something that it read changes, until it is stopped.</summary>
/// <remarks>
/// Thread-safe. The body is reactive: each run is one batch on one snapshot, on the loop's own actor, and runs never
/// overlap. An exception fails the loop unless the run was blocked. A started loop is not collected unless it is <see cref="Weak"/>.
/// </remarks>
/// <typeparam name="T">The type of <see cref="Completion"/>'s result.</typeparam>
public class ReactiveLoop<T> : IDisposable, IAsyncDisposable, ILoopBody
{
    private readonly TaskCompletionSource<T?> _completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly LoopRunner _runner;
    private Action? _body;
    private WeakLoopGuard? _guard;

    /// <summary>Makes a loop that is not started. The compiler fills in the last three parameters, which name it in errors.</summary>
    public ReactiveLoop(ReactiveRuntime runtime, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(runtime);
        _runner = new(runtime.Graph, new(name, file, line), Finisher(_completion, default));
    }

    /// <summary>Completes when the loop ends: with the default value, a result or an exception. A run may still be in progress: see <see cref="DisposeAsync"/>. Not reactive.</summary>
    public Task<T?> Completion => _completion.Task;

    /// <summary>Completes when the first run is over and its writes are committed, or when the loop ends without one. Not reactive.</summary>
    public Task FirstRun => _runner.FirstRun;

    /// <summary>Whether the loop stops when nothing else refers to it.</summary>
    public bool Weak { get; init; }

    /// <summary>The id of the Akka dispatcher to run on, for a body that blocks its thread. Null means the runtime's.</summary>
    public string? Dispatcher { get; init; }

    /// <summary>Sets what the loop runs, unless <see cref="Run"/> is overridden.</summary>
    /// <exception cref="InvalidOperationException">The loop has been started.</exception>
    public ReactiveLoop<T> Body(Action body)
    {
        ArgumentNullException.ThrowIfNull(body);
        _runner.Configure(() => _body = body);
        return this;
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(ReactiveScope.AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReactiveLoop<T> Body<TTask>(Func<TTask> body)
        where TTask : Task => throw new NotSupportedException(ReactiveScope.AsyncBodyError);

    /// <summary>Queues the first run, after the caller's batch if it is in one. Does nothing if the loop has been started or stopped.</summary>
    /// <exception cref="Akka.Configuration.ConfigurationException"><see cref="Dispatcher"/> is not configured.</exception>
    public ReactiveLoop<T> Start()
    {
        if (_runner.Start(this, Weak, Dispatcher) && Weak)
        {
            _guard = new(_runner);
        }

        return this;
    }

    /// <summary>Ends the loop with the default value. A queued run is cancelled; one in progress finishes. Only the first ending counts.</summary>
    public ReactiveLoop<T> Stop() => Complete(default!);

    /// <summary>Like <see cref="Stop"/>, with a result.</summary>
    public ReactiveLoop<T> Complete(T result)
    {
        _runner.End(Finisher(_completion, result));
        return this;
    }

    /// <summary>Like <see cref="Stop"/>, with an exception.</summary>
    public ReactiveLoop<T> Fail(Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        _runner.End(failure: exception);
        return this;
    }

    /// <summary>Stops the loop.</summary>
    public void Dispose()
    {
        Stop();
        GC.KeepAlive(_guard);
        GC.SuppressFinalize(this);
    }

    /// <summary>Stops the loop, and completes when a run in progress and the cleanups have returned.</summary>
    public ValueTask DisposeAsync()
    {
        Dispose();
        GC.SuppressFinalize(this);
        return new(_runner.WoundUp);
    }

    /// <summary>The loop's name.</summary>
    public override string ToString() => _runner.Name.ToString();

    void ILoopBody.Run() => Run();

    /// <summary>One run. By default it calls the action given to <see cref="Body(Action)"/>.</summary>
    protected virtual void Run() => _body?.Invoke();

    // Static, so that the runner of a weak loop does not refer to the loop.
    private static Action<Exception?> Finisher(TaskCompletionSource<T?> completion, T? result) =>
        failure => _ = failure is null ? completion.TrySetResult(result) : completion.TrySetException(failure);

    private sealed class WeakLoopGuard(LoopRunner runner)
    {
        // Cleanup callbacks are user code, which must stay off the finalizer thread.
        ~WeakLoopGuard() => ThreadPool.UnsafeQueueUserWorkItem(static runner => runner.End(), runner, preferLocal: false);
    }
}

/// <summary>A loop without a result.</summary>
/// <remarks>Thread-safe, with a reactive body: see <see cref="ReactiveLoop{T}"/>.</remarks>
public class ReactiveLoop : ReactiveLoop<object?>
{
    /// <inheritdoc cref="ReactiveLoop{T}(ReactiveRuntime, string, string, int)"/>
    public ReactiveLoop(ReactiveRuntime runtime, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        : base(runtime, name, file, line)
    {
    }

    /// <summary>From a loop's body: runs <paramref name="cleanup"/> before the next run, or when the loop ends. The last one added runs first.</summary>
    /// <exception cref="InvalidOperationException">The caller is not a loop's body.</exception>
    public static void OnCleanup(Action cleanup)
    {
        ArgumentNullException.ThrowIfNull(cleanup);
        RunContext.RefuseInTransaction("add a cleanup");
        var loop = RunContext.Active?.Mode == RunMode.Batch ? LoopRunner.Current : null;
        (loop ?? throw new InvalidOperationException("OnCleanup can be called only from the body of a loop, before any await.")).AddCleanup(cleanup);
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(ReactiveScope.AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void OnCleanup<TTask>(Func<TTask> cleanup)
        where TTask : Task => throw new NotSupportedException(ReactiveScope.AsyncBodyError);

    /// <inheritdoc cref="ReactiveLoop{T}.Body(Action)"/>
    public new ReactiveLoop Body(Action body) => (ReactiveLoop)base.Body(body);

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(ReactiveScope.AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public new ReactiveLoop Body<TTask>(Func<TTask> body)
        where TTask : Task => throw new NotSupportedException(ReactiveScope.AsyncBodyError);

    /// <inheritdoc cref="ReactiveLoop{T}.Start"/>
    public new ReactiveLoop Start() => (ReactiveLoop)base.Start();
}
