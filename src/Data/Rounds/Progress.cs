namespace ActorReactive.Data.Rounds;

/// <summary>The last commit that a lane's answers are known to include. Thread-safe.</summary>
internal sealed class Progress
{
    private readonly ReactiveVariable<long> _through = new(0, "progress of live queries", "", 0);
    private TaskCompletionSource _advanced = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _announced;

    /// <summary>Whether the current run's snapshot includes the commit. Only if it does not, the run depends on this.</summary>
    public bool Includes(long commit) => ReactiveScope.Untracked(_through.Get) >= commit || _through.Get() >= commit;

    public async Task WhenIncludesAsync(long commit)
    {
        for (var advanced = Volatile.Read(ref _advanced); Volatile.Read(ref _announced) < commit; advanced = Volatile.Read(ref _advanced))
        {
            await advanced.Task.ConfigureAwait(false);
        }
    }

    /// <summary>Commits <paramref name="answers"/> together with the news that they include every commit up to <paramref name="commit"/>.</summary>
    public void Advance(Turn turn, long commit, Action answers)
    {
        turn.Publish(() =>
        {
            answers();
            _through.Set(commit);
        });
        Volatile.Write(ref _announced, commit);
        Interlocked.Exchange(ref _advanced, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }
}
