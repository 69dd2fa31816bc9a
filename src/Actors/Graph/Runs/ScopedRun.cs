namespace ActorReactive.Graph.Runs;

/// <summary>Tracks the thread's reads in a new scope until it is disposed.</summary>
internal readonly ref struct ScopedRun
{
    private readonly RunContext.Frame _frame;
    private readonly SynchronizationContext? _outerSynchronization = SynchronizationContext.Current;

    public ScopedRun(RunContext context, RunMemos? memos = null)
    {
        _frame = context.Tracking(Scope = new(context, memos));
        if (_outerSynchronization is not NoInlining)
        {
            SynchronizationContext.SetSynchronizationContext(new NoInlining(_outerSynchronization));
        }
    }

    /// <summary>The thread's synchronisation context, as it is outside any run.</summary>
    public static SynchronizationContext? Synchronization => SynchronizationContext.Current is NoInlining run ? run.Outer : SynchronizationContext.Current;

    public ReactiveScope Scope { get; }

    public void Dispose()
    {
        if (_outerSynchronization is not NoInlining)
        {
            SynchronizationContext.SetSynchronizationContext(_outerSynchronization);
        }

        _frame.Dispose();
        Scope.Close();
    }

    // A run that completes a task would otherwise run its awaiters inline and be credited with their reads.
    // .NET queues them instead when the thread has a context other than the one they captured, so each run has its own.
    private sealed class NoInlining(SynchronizationContext? outer) : SynchronizationContext
    {
        public SynchronizationContext? Outer => outer;

        public override void Post(SendOrPostCallback d, object? state)
        {
            if (outer is null)
            {
                base.Post(d, state);
            }
            else
            {
                outer.Post(d, state);
            }
        }
    }
}
