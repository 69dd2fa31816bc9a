using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>The freezes of one run, and what a computation carries from run to run: its pins, and the loads that it began.</summary>
internal sealed class RunMemos
{
    private Dictionary<(object Key, Type Type), object>? _freezes;
    private Dictionary<(object Key, Type Type), Pinned>? _pins;
    private bool _reused;
    private bool _outdated;
    private bool _isRepeat;

    public FreshLoads? Loads { get; set; }

    /// <summary>Ends the run of the thread's current scope, and returns what the computation's next run starts with.</summary>
    public static RunMemos? Finish(ReactiveScope scope)
    {
        if (scope.Memos is not { } memos)
        {
            return null;
        }

        var loads = memos.Loads?.Finish(scope);
        var next = memos.FinishPins(scope) ?? (loads is null ? null : new());
        next?.Loads = loads;
        return next;
    }

    public ReactiveValue<T> Freeze<T>(object key, Func<T> function)
    {
        if (!(_freezes ??= []).TryGetValue((key, typeof(T)), out var value))
        {
            _freezes[(key, typeof(T))] = value = Evaluate(function, out _);
        }

        return (ReactiveValue<T>)value;
    }

    public ReactiveValue<T> Pin<T>(object key, Func<T> function)
    {
        if ((_freezes ??= []).TryGetValue((key, typeof(Pinned<T>)), out var seen))
        {
            return (ReactiveValue<T>)seen;
        }

        ReactiveValue<T> value;
        if (_pins?.GetValueOrDefault((key, typeof(T))) is Pinned<T> pinned)
        {
            value = pinned.Value;
            _reused = true;
            _outdated |= !DependOn(pinned.Reads);
        }
        else
        {
            value = Evaluate(function, out var reads);

            // A pinned draft would never be replaced by the real thing.
            if (!value.Blocking)
            {
                (_pins ??= [])[(key, typeof(T))] = new Pinned<T>(value, reads);
            }
        }

        _freezes[(key, typeof(Pinned<T>))] = value;
        return value;
    }

    private static bool DependOn(Dependency[] reads)
    {
        var context = RunContext.Active!;
        var unchanged = true;
        foreach (var (source, version) in reads)
        {
            unchanged &= context.Track(source).Is(version);
        }

        return unchanged;
    }

    private RunMemos? FinishPins(ReactiveScope scope)
    {
        _freezes = null;
        if (scope.IsBlocked)
        {
            return _pins is null && !_isRepeat ? null : this;
        }

        // A repeat that blocks in its turn is not repeated again without cause, or a pinned request would be made for ever.
        if (!_reused || (_isRepeat && !_outdated))
        {
            return null;
        }

        // Depending on something that changes at once repeats any kind of computation.
        var expiry = new VariableNode<bool>(new(false), new("pins", "", 0));
        expiry.Read();
        expiry.Publish(new(true));
        return new() { _isRepeat = true };
    }

    // A scope of its own tells this function's reads and blocking from those of the run so far.
    private ReactiveValue<T> Evaluate<T>(Func<T> function, out Dependency[] reads)
    {
        ReactiveValue<T> value;
        using (var run = new ScopedRun(RunContext.Active!, this))
        {
            value = ReactiveValue.Capture(function, run.Scope);
            reads = run.Scope.Reads.ToArray();
        }

        DependOn(reads);
        return value;
    }

    private abstract record Pinned(Dependency[] Reads);

    private sealed record Pinned<T>(ReactiveValue<T> Value, Dependency[] Reads) : Pinned(Reads);
}
