namespace ActorReactive.Graph.Store;

/// <summary>
/// A turn for a writer that keeps losing races: other writers of these variables, and nobody else, queue behind it. It only
/// makes things fair, and commits are checked all the same. So a writer that has waited too long goes ahead, and no wait is a deadlock.
/// </summary>
internal sealed class Reservation : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);
    private static readonly Turn Everything = new();

    private readonly List<Turn> _held = [];
    private readonly long _deadline = Environment.TickCount64 + (long)LongestWait.TotalMilliseconds;
    private bool _outranksOthers;

    /// <summary>Waits for a turn at these variables.</summary>
    public Reservation(IEnumerable<VariableNode> variables)
    {
        if (TryEnter(Everything))
        {
            Everything.Lock.Exit();
        }

        // In id order, so that two writers never wait for each other.
        Hold(variables.OrderBy(variable => variable.Id).Select(variable => variable.Turn));
    }

    /// <summary>Waits for a turn at every variable, for a writer that cannot tell which it will need.</summary>
    public Reservation()
    {
        Hold([Everything]);
        _outranksOthers = true;
    }

    /// <summary>Whether the calling thread has to wait its turn to write the variable. Called under the timeline's lock.</summary>
    public static bool Bars(VariableNode variable, Reservation? own) =>
        own?._outranksOthers != true && (Everything.IsAnothers || (variable.IsReserved && variable.Turn.IsAnothers));

    public void Dispose()
    {
        lock (Timeline.Gate)
        {
            _held.ForEach(turn => turn.Holds--);
        }

        _held.ForEach(turn => turn.Lock.Exit());
    }

    private void Hold(IEnumerable<Turn> turns)
    {
        _held.AddRange(turns.Where(TryEnter));
        lock (Timeline.Gate)
        {
            _held.ForEach(turn => turn.Holds++);
        }
    }

    private bool TryEnter(Turn turn)
    {
        var entered = turn.Lock.TryEnter((int)Math.Max(0, _deadline - Environment.TickCount64));
        _outranksOthers |= !entered;
        return entered;
    }

    /// <summary>The queue for one variable, or for all.</summary>
    internal sealed class Turn
    {
        public Lock Lock { get; } = new();

        /// <summary>Guarded by the timeline's lock.</summary>
        public int Holds { get; set; }

        public bool IsAnothers => Holds > 0 && !Lock.IsHeldByCurrentThread;
    }
}
