namespace ActorReactive.Graph.Runs;

/// <summary>
/// All that an untracked read has to check. The runtime keeps a class's thread statics in the thread's own block, two
/// loads nearer, if none is a reference.
/// </summary>
internal static class ThreadFlags
{
    private const int InRun = 1;
    private const int InWatchedFlow = 2;

    [ThreadStatic]
    private static int _flags;

    public static bool AreClear => _flags == 0;

    /// <summary>Whether the thread has a <see cref="RunContext"/>.</summary>
    public static bool IsInRun
    {
        set => _flags = value ? _flags | InRun : _flags & ~InRun;
    }

    /// <summary>Whether the thread is running work of an <see cref="AsyncFlow"/>.</summary>
    public static bool IsInWatchedFlow
    {
        get => (_flags & InWatchedFlow) != 0;
        set => _flags = value ? _flags | InWatchedFlow : _flags & ~InWatchedFlow;
    }
}
