namespace ActorReactive.Benchmarks;

/// <summary>A writer that changes what every page shows far faster than pages can follow. It writes two variables together, so a torn frame shows.</summary>
internal sealed class Flood
{
    private const int WritesPerBurst = 100;

    private Task _writing = Task.CompletedTask;
    private volatile bool _isOn;
    private long _writes;

    public ReactiveVariable<long> Left { get; } = new(0);

    public ReactiveVariable<long> Right { get; } = new(0);

    public void Start()
    {
        _isOn = true;
        _writing = Task.Factory.StartNew(Write, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Gives the number of writes, counted apart from the variables.</summary>
    public async Task<long> StopAsync()
    {
        _isOn = false;
        await _writing;
        return _writes;
    }

    private void Write()
    {
        while (_isOn)
        {
            ReactiveScope.Batch(() =>
            {
                Left.Update(n => n + 1);
                Right.Update(n => n + 1);
            });

            // Without a pause the writer would only measure how a core is shared.
            if (++_writes % WritesPerBurst == 0)
            {
                Thread.Sleep(1);
            }
        }
    }
}
