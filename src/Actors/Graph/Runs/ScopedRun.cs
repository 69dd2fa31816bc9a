namespace ActorReactive.Graph;

/// <summary>Tracks the thread's reads in a new scope until it is disposed.</summary>
internal readonly ref struct ScopedRun
{
    private readonly RunContext _context;
    private readonly ReactiveScope? _outerScope;
    private readonly SynchronizationContext? _outerSynchronization = SynchronizationContext.Current;

    public ScopedRun(RunContext context, RunMemos? memos = null)
    {
        _context = context;
        _outerScope = context.Scope;
        context.Scope = Scope = new(context, memos);
        if (_outerSynchronization is not NoInlining)
        {
            SynchronizationContext.SetSynchronizationContext(new NoInlining(_outerSynchronization));
        }
    }

    public ReactiveScope Scope { get; }

    public void Dispose()
    {
        if (_outerSynchronization is not NoInlining)
        {
            SynchronizationContext.SetSynchronizationContext(_outerSynchronization);
        }

        _context.Scope = _outerScope;
        Scope.Close();
    }

    // A run that completes a task would otherwise run its awaiters inline and be credited with their reads.
    // .NET queues them instead when the thread has a context other than the one they captured, so each run has its own.
    private sealed class NoInlining(SynchronizationContext? outer) : SynchronizationContext
    {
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
