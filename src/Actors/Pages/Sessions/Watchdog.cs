namespace ActorReactive.Pages.Sessions;

/// <summary>
/// Finds pages whose code holds its thread. It reports them, and has the thread pool make up for those threads at
/// once: left alone, the pool adds one or two a second, and every other page would wait for that.
/// </summary>
internal static class Watchdog
{
    private const int TickMilliseconds = 100;
    private const int MaxExtraThreads = 1000;

    private static readonly List<Watch> Watches = [];

    [ThreadStatic]
    private static Watch? _mine;

    private static int _extraThreads;

    // A thread of its own, since the pool is what may be starved.
    static Watchdog() => new Thread(Patrol) { IsBackground = true, Name = "ActorReactive watchdog" }.UnsafeStart();

    /// <summary>Marks this thread as working for a session until the result is disposed.</summary>
    public static Watch Begin(PageSession session)
    {
        var watch = _mine ??= Register();
        watch.Turn++;
        watch.Session = session;
        return watch;
    }

    private static Watch Register()
    {
        lock (Watches)
        {
            Watches.Add(new(Thread.CurrentThread));
            return Watches[^1];
        }
    }

    private static void Patrol()
    {
        while (true)
        {
            Thread.Sleep(TickMilliseconds);
            Watch[] watches;
            lock (Watches)
            {
                Watches.RemoveAll(watch => !watch.Thread.IsAlive);
                watches = [.. Watches];
            }

            // Twice as many, so that a burst of blocking pages is outrun in a few ticks.
            var wanted = Math.Min(2 * watches.Count(watch => watch.Check()), MaxExtraThreads);
            ThreadPool.GetMinThreads(out var workers, out var completionPorts);
            if (wanted != _extraThreads && ThreadPool.SetMinThreads(Math.Max(1, workers - _extraThreads) + wanted, completionPorts))
            {
                _extraThreads = wanted;
            }
        }
    }

    /// <summary>What one thread is doing. That thread writes the session and turn; the watchdog owns the rest.</summary>
    internal sealed class Watch(Thread thread) : IDisposable
    {
        public volatile PageSession? Session;
        public volatile int Turn;

        private int _seenTurn;
        private long _seenAt;
        private bool _isReported;

        public Thread Thread => thread;

        public void Dispose() => Session = null;

        /// <summary>Returns whether the thread is still in the turn that it was in at the last check.</summary>
        public bool Check()
        {
            if (Session is not { } session || Turn != _seenTurn)
            {
                (_seenTurn, _seenAt, _isReported) = (Turn, Environment.TickCount64, false);
                return false;
            }

            var held = TimeSpan.FromMilliseconds(Environment.TickCount64 - _seenAt);
            if (!_isReported && held >= session.Registry.Settings.SlowHandlerWarning)
            {
                // From the pool, where a logger that throws or blocks cannot end or stall the patrol.
                _isReported = true;
                _ = Task.Run(() => session.Registry.Log.ThreadHeld(session.Name, held.TotalSeconds));
            }

            return true;
        }
    }
}
