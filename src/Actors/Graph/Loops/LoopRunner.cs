using ActorReactive.Graph.Actors;
using ActorReactive.Graph.Readers;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;
using Akka.Actor;

namespace ActorReactive.Graph.Loops;

/// <summary>What a <see cref="LoopRunner"/> runs.</summary>
internal interface ILoopBody
{
    void Run();
}

/// <summary>The logic of a loop's actor, and the loop's lifecycle, which any thread may drive.</summary>
internal sealed class LoopRunner : GraphNode
{
    private readonly ReaderSet _readers;
    private readonly Reader _reader = new() { ReportedStale = true };
    private readonly LoopBatch _batch;

    // The monitor of this object guards these.
    private Action<Exception?> _finish;
    private Exception? _failure;
    private object? _body;
    private string? _dispatcher;
    private bool _started;
    private bool _running;
    private volatile bool _ended;
    private Milestone _firstRun;
    private Milestone _woundUp;

    // The rest belongs to whoever set _running, or ended the loop while it was not running.
    private List<Action>? _cleanups;
    private LoopRun? _parent;
    private LoopRun? _thisRun;
    private Exception? _thrown;
    private bool _hasRun;
    private int _unsettledRuns;

    /// <param name="graph">The graph.</param>
    /// <param name="name">The loop's name.</param>
    /// <param name="finish">Completes the loop's task with the default value, or with the exception given.</param>
    public LoopRunner(GraphRuntime graph, SourceName name, Action<Exception?> finish)
        : this(graph, new(graph, null), name, finish)
    {
    }

    private LoopRunner(GraphRuntime graph, ReaderSet readers, SourceName name, Action<Exception?> finish)
        : base(graph, readers.Signal) => (Name, _finish, _readers, _batch) = (name, finish, readers, new(this));

    /// <summary>The loop whose run the thread is in.</summary>
    public static LoopRunner? Current => (RunContext.Active?.Drafts?.Batch.Implicit as LoopBatch)?.Loop;

    public SourceName Name { get; }

    public override string Kind => "loop";

    public override Deploy Deploy => _dispatcher is null ? base.Deploy : Deploy.Local.WithDispatcher(_dispatcher);

    /// <summary>Completes when the first run has committed, or the loop has ended without one.</summary>
    public Task FirstRun => _firstRun.Task;

    /// <summary>Completes when the loop has ended, and its body and cleanups have returned.</summary>
    public Task WoundUp => _woundUp.Task;

    public void Configure(Action change)
    {
        lock (this)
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
        RunContext.RefuseInTransaction("start a loop");
        if (dispatcher is not null)
        {
            GraphSettings.RequireDispatcher(Graph.System, dispatcher, $"The loop {Name}");
        }

        lock (this)
        {
            if (_started || _ended)
            {
                return false;
            }

            (_started, _dispatcher, _body) = (true, dispatcher, weak ? new WeakReference(body) : body);
        }

        if (Current is { } outer)
        {
            _parent = outer._thisRun ??= new(outer.Signal, outer._parent);
        }

        WriteBatch.AfterCommit(() =>
        {
            Signal.Wake();
            Graph.Nodes.Add(this, Thread.CurrentThread);
        });
        return true;
    }

    public void AddCleanup(Action cleanup) => (_cleanups ??= []).Add(cleanup);

    public void End(Action<Exception?>? finish = null, Exception? failure = null)
    {
        bool running;
        lock (this)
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
        else if (Current != this)
        {
            // A body that ends its own loop commits first. Any other caller must not wait for a body that may be stuck.
            _finish(failure);
        }

        if (_started)
        {
            Signal.Wake();
        }
    }

    public override void Stop() => End();

    public override void Abandon()
    {
        End();
        lock (this)
        {
            // A body that is still running lets go when it returns.
            if (!_running)
            {
                LetGo();
            }
        }

        Signal.Close();
    }

    public override bool Receive(object message)
    {
        using var lease = _readers.Signal.Take(message);
        if (lease.Epoch is null)
        {
            return true;
        }

        if (TrySetRunning(true))
        {
            TakeTurn();
            if (TrySetRunning(false))
            {
                return true;
            }

            WindUp();
        }

        lock (this)
        {
            LetGo();
        }

        return false;
    }

    private void LetGo()
    {
        _readers.Dispose();
        _reader.Subscribe(null, null);
    }

    private bool TrySetRunning(bool running)
    {
        lock (this)
        {
            _running = running && !_ended;
            return !_ended;
        }
    }

    private void TakeTurn()
    {
        var (previousRun, knownOrigin) = (_thisRun, _readers.Origin);
        using var pass = _readers.BeginPass();
        try
        {
            using var frame = RunContext.Apart(_readers.Snapshot);
            if (_parent?.HoldsBack(Signal, frame.Context) == true)
            {
                return;
            }

            _readers.FindStale(null);
            if (!_reader.ReportedStale)
            {
                previousRun?.WakeWaiting();
                return;
            }

            _thisRun = null;
            Run();
        }
        catch (Exception exception)
        {
            Fail(exception);
        }
        finally
        {
            if (previousRun != _thisRun)
            {
                previousRun?.Superseded();
            }
        }

        // Only writes from outside make a loop that keeps writing a busy one, and not one that never settles.
        _unsettledRuns = _readers.Origin > knownOrigin ? 0 : _unsettledRuns;
        if (_unsettledRuns > Graph.Settings.MaxReruns && !_ended)
        {
            Fail(new InvalidOperationException(
                $"The loop {Name} never settles: it ran {_unsettledRuns} times in a row because of its own writes or another loop's. "
                + $"It reads {string.Join(", ", _readers.Sources.Take(10).Select(source => source.Name))}. "
                + "Write only when the value must change, or raise actor-reactive.graph.max-reruns."));
        }
    }

    private void Run()
    {
        var wrote = _batch.Run(this, static loop => loop.RunBody());
        _unsettledRuns += wrote && _hasRun ? 1 : 0;
        _hasRun = true;
        if (_thrown is not null)
        {
            Fail(_thrown);
        }
        else
        {
            _firstRun.Reach();
        }
    }

    private void RunBody()
    {
        RunCleanups();
        var run = _readers.Track(_reader, _body, static body =>
        {
            (body as ILoopBody ?? (ILoopBody?)(body as WeakReference)?.Target)?.Run();
            return 0;
        });
        _thrown = run.Blocking ? null : run.Exception;
        _thisRun?.Finished([.. _reader.Subscriptions.ToArray().Select(read => new Dependency(read.Source, read.Version))]);
    }

    private void Fail(Exception exception)
    {
        Graph.Log.LoopFailed(exception, Name);
        End(failure: exception);
    }

    private void WindUp()
    {
        try
        {
            if (_cleanups is not null)
            {
                // Cleanups run once, so they cannot be part of something that may be undone or may not write.
                using var frame = RunContext.Active?.Mode is null or RunMode.Batch ? RunContext.Enter() : RunContext.Apart();
                using var untracked = frame.Context.Tracking(null);
                WriteBatch.Run(this, static runner => runner.RunCleanups());
            }
        }
        finally
        {
            _thisRun?.Superseded();
            (_parent, _thisRun) = (null, null);
            _finish(_failure);
            _firstRun.Reach();
            _woundUp.Reach();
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
                Graph.Log.CallbackFailed(exception, "cleanup", Name);
            }
        }
    }

    private sealed class LoopBatch(LoopRunner loop) : ImplicitBatch(loop.Graph.Log)
    {
        public LoopRunner Loop => loop;

        // A first run follows from whoever started the loop.
        public override long? Origin => loop._hasRun ? loop._readers.Origin : null;

        public override bool ChecksForLostUpdates => false;
    }
}
