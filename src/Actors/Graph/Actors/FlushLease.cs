namespace ActorReactive.Graph.Actors;

/// <summary>
/// Holds back a flush while the thread works, and makes whatever that work wakes hold back the same one. It cannot be
/// stored, so it ends with the <c>using</c> that took it.
/// </summary>
internal readonly ref struct FlushLease
{
    [ThreadStatic]
    private static Work? _ofThread;

    private readonly Work? _work;
    private readonly Epoch? _held;
    private readonly Epoch? _outerEpoch;
    private readonly PassSignal? _outerPass;

    /// <param name="held">An epoch whose hold passes to the lease; null to go on under the thread's present lease.</param>
    /// <param name="pass">The signal of the loop or page whose work this is.</param>
    public FlushLease(Epoch? held, PassSignal? pass)
    {
        _work = _ofThread ??= new();
        (_held, _outerEpoch, _outerPass) = (held, _work.Epoch, _work.Pass);
        _work.Become(Epoch = held ?? _outerEpoch, pass);
    }

    /// <summary>The epoch of the thread's innermost lease.</summary>
    public static Epoch? CurrentEpoch => _ofThread?.Epoch;

    public static PassSignal? CurrentPass => _ofThread?.Pass;

    /// <summary>Null if there was nothing to lease.</summary>
    public Epoch? Epoch { get; }

    public void Dispose()
    {
        _work?.Become(_outerEpoch, _outerPass);
        _held?.Release();
    }

    private sealed class Work
    {
        public Epoch? Epoch { get; private set; }

        public PassSignal? Pass { get; private set; }

        // It is long-lived, so storing a reference in it costs far more than comparing one.
        public void Become(Epoch? epoch, PassSignal? pass)
        {
            if (Epoch != epoch)
            {
                Epoch = epoch;
            }

            if (Pass != pass)
            {
                Pass = pass;
            }
        }
    }
}
