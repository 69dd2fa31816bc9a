namespace ActorReactive.Graph.Loops;

/// <summary>Something that happens once and can be awaited. It allocates only if somebody asks before then. A field, never copied. Thread-safe.</summary>
internal struct Milestone
{
    private static readonly TaskCompletionSource Reached = new();

    private TaskCompletionSource? _source;

    public Task Task => LazyInitializer.EnsureInitialized(ref _source, static () => new(TaskCreationOptions.RunContinuationsAsynchronously)) is var source && source != Reached
        ? source.Task
        : Task.CompletedTask;

    public void Reach()
    {
        if (_source != Reached && Interlocked.Exchange(ref _source, Reached) is { } source && source != Reached)
        {
            source.SetResult();
        }
    }
}
