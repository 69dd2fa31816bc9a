using System.Runtime.CompilerServices;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;
using ActorReactive.Sources.Async;

namespace ActorReactive;

/// <summary>A value that an async function loads from other reactive values. A newer input cancels the load in progress.</summary>
/// <remarks>
/// Thread-safe and reactive. The inputs are what the function reads before its first <c>await</c>. It loads only while a page
/// or a loop depends on it. No run sees a result beside inputs that it was not loaded from: it sees the value as loading.
/// </remarks>
public sealed class AsyncDerivedValue<T>
{
    private readonly ReactiveRuntime _runtime;
    private readonly Func<CancellationToken, Task<T>> _load;
    private readonly ReactiveDependency _refresh;
    private readonly VariableNode<Loaded?> _loaded;
    private readonly DerivedNode<T> _view;
    private readonly LateReads.Warning? _lateReads;
    private long _loads;

    /// <summary>Defines the value. The compiler fills in the last three parameters, which name it in errors and diagnostics.</summary>
    public AsyncDerivedValue(
        ReactiveRuntime runtime, Func<CancellationToken, Task<T>> load, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(runtime);
        ArgumentNullException.ThrowIfNull(load);
        (_runtime, _load, _refresh) = (runtime, load, new(null, name, file, line));
        _loaded = new(new(), new(name, file, line)) { Equality = false };
        _view = new(View, _loaded.Name) { Hook = ObserverHook.Connecting(() => runtime.Autorun(LoadIfStale, name, file, line)) };
        _lateReads = runtime.IsDevelopment ? new(runtime.Log, _view.Name) : null;
        FreshLoads.Note(_view);
    }

    /// <summary>Whether there is no outcome for the present inputs yet. Reactive, and does not block.</summary>
    public bool IsLoading => GetValue().Blocking;

    /// <summary>Why the load for the present inputs failed; null while loading or after success. Reactive, and does not block.</summary>
    public Exception? Exception => GetValue() is { Blocking: false } value ? value.Exception : null;

    /// <summary>The result. While loading, this blocks the run and gives the previous result, or throws if there is none.</summary>
    /// <exception cref="ReactiveException">The load failed, or is in progress with no previous result.</exception>
    public T Get() => GetValue().Get();

    /// <summary>Like <see cref="Get"/>, but does not block or throw. While loading, its result is the previous one.</summary>
    public ReactiveValue<T> GetValue() => _view.Read();

    /// <summary>Waits for the outcome for the present inputs, loading it if need be. Not reactive.</summary>
    public Task<T> GetAsync(CancellationToken cancellationToken = default) => _runtime.WhenReadyAsync(Get, cancellationToken);

    /// <summary>Loads again although no input changed, as after a failure.</summary>
    public void Refresh() => _refresh.Changed();

    /// <summary>The name. Loads nothing and adds no dependency.</summary>
    public override string ToString() => _view.Name.ToString();

    private T View()
    {
        var loaded = _loaded.Read().Result;
        if (loaded is not null && RunContext.Active!.AreCurrent(loaded.Inputs, track: true))
        {
            return loaded.Outcome.Get();
        }

        ReactiveScope.Block();
        return (loaded?.Outcome is { Exception: null } previous ? previous : ReactiveValue.NotReady<T>()).Get();
    }

    private void LoadIfStale()
    {
        if (_loaded.Peek().Result is { } loaded && RunContext.Active!.AreCurrent(loaded.Inputs, track: true))
        {
            return;
        }

        // Never disposed: it has no timer, and superseded work may still be using its token.
        var cancellation = new CancellationTokenSource();
        ReactiveLoop.OnCleanup(Cancel);
        _refresh.Depend();
        var task = StartAsync(cancellation.Token);
        if (ReactiveScope.Current!.IsBlocked)
        {
            // An input is not ready, so this load is a draft.
            Cancel();
        }

        var (number, inputs) = (Interlocked.Increment(ref _loads), ReactiveScope.Current.Reads.ToArray());
        task.ContinueWith(
            _ => Finish(new(number, inputs, ReactiveTask.OutcomeOf(task, () => task.Result)), cancellation.Token),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);

        // The token's callbacks run on the thread pool, not on the actor.
        void Cancel() => _ = cancellation.CancelAsync();
    }

    private Task<T> StartAsync(CancellationToken cancellationToken)
    {
        var watch = _lateReads is { IsGiven: false } ? new LateReads(_lateReads) : null;
        watch?.Begin();
        try
        {
            return _load(cancellationToken) ?? throw new InvalidOperationException($"The function of {_view.Name} returned null instead of a task.");
        }
        catch (Exception exception)
        {
            return Task.FromException<T>(exception);
        }
        finally
        {
            watch?.Leave();
        }
    }

    private void Finish(Loaded loaded, CancellationToken cancellationToken)
    {
        if (!cancellationToken.IsCancellationRequested)
        {
            // A load can be superseded between that check and this write.
            using var frame = RunContext.Apart();
            _loaded.Update(latest => latest?.Number > loaded.Number ? latest : loaded);
        }
    }

    private sealed record Loaded(long Number, Dependency[] Inputs, ReactiveValue<T> Outcome);
}
