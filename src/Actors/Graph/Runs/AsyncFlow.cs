using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>Follows the tasks, threads and continuations that a run starts, and is told when one of them touches the graph from outside any run.</summary>
internal abstract class AsyncFlow
{
    private static readonly AsyncLocal<AsyncFlow?> Inherited = new(OnSwitch);

    // The flow that this thread is handing to whatever it starts.
    [ThreadStatic]
    private static AsyncFlow? _begun;

    private AsyncFlow? _outer;

    /// <summary>Whether it has nothing more to do for the work that it follows.</summary>
    protected abstract bool IsOver { get; }

    /// <summary>Called before the thread reads <paramref name="source"/> or, without one, before it begins a run or a batch.</summary>
    public static void Touch(Source? source)
    {
        if (ThreadFlags.IsInWatchedFlow && Inherited.Value is { } flow)
        {
            flow.OnTouch(source);
            ThreadFlags.IsInWatchedFlow = !flow.IsOver;
        }
    }

    /// <summary>Follows whatever this thread starts until it calls <see cref="Leave"/>.</summary>
    public void Begin()
    {
        (_outer, _begun) = (_begun, this);
        Inherited.Value = this;
    }

    public void Leave()
    {
        // Flows need not end in the order in which they began.
        ref var link = ref _begun;
        while (link != this)
        {
            link = ref link!._outer;
        }

        (link, _outer) = (_outer, null);
        Inherited.Value = _begun;
    }

    protected abstract void OnTouch(Source? source);

    private static void OnSwitch(AsyncLocalValueChangedArgs<AsyncFlow?> change)
    {
        // An async method undoes its changes to such values as it returns, and the run that called it may not be over.
        if (change.ThreadContextChanged && _begun is { } begun && change.CurrentValue != begun)
        {
            Inherited.Value = begun;
        }
        else
        {
            ThreadFlags.IsInWatchedFlow = change.CurrentValue is { IsOver: false };
        }
    }
}
