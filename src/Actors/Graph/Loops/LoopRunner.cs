namespace ActorReactive.Graph;

/// <summary>The logic of a loop's actor, and the loop's lifecycle, which any thread may drive.</summary>
internal sealed class LoopRunner : GraphNode
{
    private readonly Lock _gate = new();
    private readonly Subscriptions _subscriptions;
    private Action<Exception?> _finish;
    private Exception? _failure;
    private object? _body;
    private string? _dispatcher;
    private bool _started;
    private bool _running;
    private volatile bool _ended;

    // The rest belongs to whoever set _running, or ended the loop while it was not running.
    private Dependency[]? _reads;
    private List<Action>? _cleanups;
    private RunMemos? _memos;
    private LoopRun? _parent;
    private LoopRun? _thisRun;
    private int _unsettledRuns;

    /// <param name="runtime">The runtime.</param>
    /// <param name="name">The loop's name.</param>
    /// <param name="finish">Completes the loop's task with the default value, or with the exception given.</param>
    public LoopRunner(ReactiveRuntime runtime, SourceName name, Action<Exception?> finish)
        : base(runtime, new PassSignal(runtime.Flushes)) => (Name, _finish, _subscriptions) = (name, finish, new(runtime, Signal));

    public SourceName Name { get; }

    public override string Kind => "loop";

    public override string Dispatcher => _dispatcher ?? base.Dispatcher;

    private PassSignal Pass => (PassSignal)Signal;

    public void Configure(Action change)
    {
        lock (_gate)
        {
            if (_started)
            {
                throw new InvalidOperationException($"The loop {Name} has been started, so its body is fixed. Set the body before calling Start.");
            }

            change();
        }
    }

    public bool Start(ILoopBody body, bool weak, string? dispatcher)
    {
        if (dispatcher is not null)
        {
            GraphSettings.RequireDispatcher(Runtime.System, dispatcher, $"The loop {Name}");
        }

        lock (_gate)
        {
            if (_started || _ended)
            {
                return false;
            }

            (_started, _dispatcher, _body) = (true, dispatcher, weak ? new WeakReference(body) : body);
        }

        if (RunContext.Active?.Loop is { } outer)
        {
            _parent = outer._thisRun ??= new(outer, outer._parent);
        }

        WriteBatch.AfterCommit(() =>
        {
            Signal.Nudge();
            Runtime.Nodes.Add(this);
        });
        return true;
    }

    public void AddCleanup(Action cleanup) => (_cleanups ??= []).Add(cleanup);

    public void End(Action<Exception?>? finish = null, Exception? failure = null)
    {
        bool running;
        lock (_gate)
        {
            if (_ended)
            {
                return;
            }

            (_ended, _finish, _failure, _body, running) = (true, finish ?? _finish, failure, null, _running);
        }

        if (!running)
        {
            WindUp();
        }
        else if (RunContext.Active?.Loop != this)
        {
            // A body that ends its own loop commits first. Any other caller must not wait for a body that may be stuck.
            _finish(failure);
        }

        if (_started)
        {
            Signal.Nudge();
        }
    }

    public override void Abandon()
    {
        End();
        Signal.Close();
    }

    public override bool Receive()
    {
        if (Signal.Take() is not { } taken)
        {
            return true;
        }

        var epoch = Pass.BeginPass(taken);
        try
        {
            using var frame = RunContext.EnterApart(null, epoch, Pass);
            if (TrySetRunning(true))
            {
                TakeTurn(epoch);
                if (!TrySetRunning(false))
                {
                    WindUp();
                }
            }

            if (!_ended)
            {
                return true;
            }

            _subscriptions.Replace([], 0, epoch);
            Signal.Close();
            return false;
        }
        finally
        {
            epoch.Release();
            taken.Release();
        }
    }

    private bool TrySetRunning(bool running)
    {
        lock (_gate)
        {
            _running = running && !_ended;
            return !_ended;
        }
    }

    private void TakeTurn(Epoch epoch)
    {
        var snapshot = Timeline.Pin();
        var previousRun = _thisRun;
        try
        {
            using var frame = RunContext.EnterApart(snapshot);
            if (_parent?.HoldsBack(Signal, frame.Context, epoch) == true)
            {
                return;
            }

            if (_reads is not null && frame.Context.AreCurrent(_reads))
            {
                previousRun?.WakeWaiting();
                return;
            }

            _thisRun = null;
            Run(frame.Context, snapshot, epoch);
        }
        catch (Exception exception)
        {
            Runtime.Log.LoopFailed(exception, Name);
            End(failure: exception);
        }
        finally
        {
            snapshot.Unpin();
            if (previousRun != _thisRun)
            {
                previousRun?.Superseded();
            }
        }
    }

    private void Run(RunContext context, Snapshot snapshot, Epoch epoch)
    {
        var isFirst = _reads is null;
        var batch = context.OpenBatch();
        RunCleanups();
        context.Loop = this;
        Exception? failure = null;
        long cause;
        using (var run = new ScopedRun(context, _memos))
        {
            try
            {
                var body = _body;
                (body as ILoopBody ?? (ILoopBody?)(body as WeakReference)?.Target)?.Run();
            }
            catch (Exception exception)
            {
                failure = run.Scope.IsBlocked ? null : exception;
            }

            _memos = RunMemos.Finish(run.Scope);
            (_reads, cause) = (run.Scope.Reads.ToArray(), run.Scope.Cause);
        }

        _thisRun?.Finished(_reads);
        var hasOutsideCause = Pass.NoteCause(cause, epoch) || isFirst;
        var wrote = batch.Commit(context, isFirst ? null : cause);
        _unsettledRuns = hasOutsideCause ? 0 : _unsettledRuns + (wrote ? 1 : 0);
        if (failure is null && _unsettledRuns > Runtime.Settings.MaxReruns)
        {
            failure = new InvalidOperationException(
                $"The loop {Name} never settles: it ran {_unsettledRuns} times in a row because of its own writes or another loop's. "
                + $"It reads {string.Join(", ", _reads.Take(10).Select(read => read.Source.Name))}. "
                + "Write only when the value must change, or raise actor-reactive.graph.max-reruns.");
        }

        if (failure is not null)
        {
            Runtime.Log.LoopFailed(failure, Name);
            End(failure: failure);
        }

        if (!_ended)
        {
            _subscriptions.Replace(_reads, snapshot.Commit, epoch);
        }
    }

    private void WindUp()
    {
        try
        {
            if (_cleanups is not null)
            {
                using var frame = RunContext.Active?.WriteBan is null ? RunContext.Enter() : RunContext.EnterApart();
                frame.Context.Scope = null;
                ReactiveScope.Batch(this, static runner => runner.RunCleanups());
            }
        }
        finally
        {
            _thisRun?.Superseded();
            (_reads, _memos, _parent, _thisRun) = (null, null, null, null);
            _finish(_failure);
        }
    }

    private void RunCleanups()
    {
        var cleanups = _cleanups;
        _cleanups = null;
        for (var i = (cleanups?.Count ?? 0) - 1; i >= 0; i--)
        {
            try
            {
                cleanups![i]();
            }
            catch (Exception exception)
            {
                Runtime.Log.CallbackFailed(exception, "cleanup", Name);
            }
        }
    }
}
