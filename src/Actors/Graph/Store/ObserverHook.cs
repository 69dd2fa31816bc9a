namespace ActorReactive.Graph.Store;

/// <summary>Tells a source's owner when it gains its first reader and loses its last, across all runtimes. Calls alternate and never overlap.</summary>
internal sealed class ObserverHook(Action<bool> observed)
{
    private readonly Lock _gate = new();
    private int _ports;
    private bool _reported;
    private bool _reporting;

    /// <summary>A hook that holds what <paramref name="connect"/> returns for as long as there are readers.</summary>
    public static ObserverHook Connecting(Func<IDisposable> connect)
    {
        IDisposable? connection = null;
        return new(isObserved =>
        {
            Interlocked.Exchange(ref connection, null)?.Dispose();
            connection = isObserved ? connect() : null;
        });
    }

    public void Count(int change, Action<Exception, bool> failed)
    {
        lock (_gate)
        {
            _ports += change;
            if (_reporting)
            {
                return;
            }

            _reporting = true;
        }

        // Whoever is reporting also reports the changes that arrive meanwhile, so no actor waits for the callback.
        while (NextReport() is { } report)
        {
            try
            {
                observed(report);
            }
            catch (Exception exception)
            {
                failed(exception, report);
            }
        }
    }

    private bool? NextReport()
    {
        lock (_gate)
        {
            _reporting = _reported != _ports > 0;
            _reported = _ports > 0;
            return _reporting ? _reported : null;
        }
    }
}
