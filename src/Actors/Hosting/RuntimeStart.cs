namespace ActorReactive.Hosting;

/// <summary>Knows whether the host has started the runtime. Resolving the runtime to find out would start it, before the host holds its lock. Thread-safe.</summary>
internal sealed class RuntimeStart
{
    private readonly Lock _lock = new();
    private readonly List<Action<ReactiveRuntime>> _waiting = [];
    private volatile ReactiveRuntime? _runtime;

    /// <summary>Null until it has started.</summary>
    public ReactiveRuntime? Runtime => _runtime;

    /// <summary>Runs <paramref name="action"/> as the runtime starts, or now if it has.</summary>
    public void Then(Action<ReactiveRuntime> action)
    {
        lock (_lock)
        {
            if (_runtime is null)
            {
                _waiting.Add(action);
                return;
            }
        }

        action(_runtime);
    }

    public void Complete(ReactiveRuntime runtime)
    {
        lock (_lock)
        {
            _runtime = runtime;
        }

        _waiting.ForEach(action => action(runtime));
        _waiting.Clear();
    }
}
