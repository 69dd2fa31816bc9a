namespace ActorReactive.Graph.Actors;

/// <summary>
/// Holds back a flush while the thread works, and makes whatever that work wakes hold back the same one. It cannot be
/// stored, so it ends with the <c>using</c> that took it.
/// </summary>
internal readonly ref struct FlushLease
{
    [ThreadStatic]
    private static Epoch? _epoch;

    [ThreadStatic]
    private static PassSignal? _pass;

    private readonly Epoch? _held;
    private readonly Epoch? _outerEpoch;
    private readonly PassSignal? _outerPass;

    /// <param name="held">An epoch whose hold passes to the lease; null to go on under the thread's present lease.</param>
    /// <param name="pass">The signal of the loop or page whose work this is.</param>
    public FlushLease(Epoch? held, PassSignal? pass)
    {
        (_held, _outerEpoch, _outerPass) = (held, _epoch, _pass);
        (_epoch, _pass) = (Epoch = held ?? _outerEpoch, pass);
    }

    /// <summary>The epoch of the thread's innermost lease.</summary>
    public static Epoch? CurrentEpoch => _epoch;

    public static PassSignal? CurrentPass => _pass;

    /// <summary>Null if there was nothing to lease.</summary>
    public Epoch? Epoch { get; }

    public void Dispose()
    {
        if (Epoch is not null)
        {
            (_epoch, _pass) = (_outerEpoch, _outerPass);
            _held?.Release();
        }
    }
}
