namespace ActorReactive.Web.Sockets;

/// <summary>A token bucket for one socket. It never refuses: it says how long to wait, and the wait slows the sender.</summary>
internal struct MessageRate(int perSecond, TimeProvider time)
{
    private const double BurstSeconds = 2;
    private const int BytesPerToken = 16 * 1024;

    private double _debtSeconds;
    private long _last = time.GetTimestamp();

    /// <summary>A large message counts as several, so the rate also bounds the bytes to parse.</summary>
    public TimeSpan Take(int bytes)
    {
        var now = time.GetTimestamp();
        _debtSeconds = Math.Max(0, _debtSeconds - time.GetElapsedTime(_last, now).TotalSeconds) + ((1.0 + (bytes / BytesPerToken)) / perSecond);
        _last = now;
        return TimeSpan.FromSeconds(Math.Max(0, _debtSeconds - BurstSeconds));
    }
}
