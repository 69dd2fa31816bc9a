namespace ActorReactive.Controls.Rows;

/// <summary>
/// One control's load in progress. A quick one blocks the render, so that it costs one frame and nothing flickers. After that the
/// page goes on, with the earlier rows marked as busy.
/// </summary>
internal sealed class RowLoader<T>(Tab tab)
{
    private static readonly TimeSpan FirstGrace = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(150);

    private (object Key, AsyncDerivedValue<Slice<T>> Rows, ReactiveVariable<bool> IsInGrace, CancellationTokenSource Grace)? _load;
    private Slice<T>? _last;

    public Slice<T> Read(object source, RowQuery<T> query, Func<CancellationToken, Task<Slice<T>>> load)
    {
        var key = (source, query.Order, query.Request.Skip, query.Request.Take);
        if (_load is not { } current || !current.Key.Equals(key))
        {
            _ = _load?.Grace.CancelAsync();
            _load = current = (key, new(tab.Runtime(), load), new(true), new(_last is null ? FirstGrace : Grace));
            _ = EndGraceAsync(current.Rows, current.IsInGrace, tab.Runtime().HoldFlush(), current.Grace.Token);
        }

        if (current.Rows.GetValue() is { Blocking: false } loaded)
        {
            return _last = loaded.Get();
        }

        if (current.IsInGrace.Get())
        {
            ReactiveScope.Block();
        }

        return (_last ?? new([], 0, 0, query.Order)) with { IsBusy = true };
    }

    // Flushes wait for it, because until then the page shows nothing from which a test could tell that rows are on their way.
    private static async Task EndGraceAsync(AsyncDerivedValue<Slice<T>> rows, ReactiveVariable<bool> isInGrace, FlushHold hold, CancellationToken grace)
    {
        using (hold)
        {
            await ((Task)rows.GetAsync(grace)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            hold.Batch(() => isInGrace.Set(false));
        }
    }
}
