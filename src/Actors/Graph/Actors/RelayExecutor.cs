using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;

namespace ActorReactive.Graph.Actors;

/// <summary>
/// Runs mailboxes on the thread pool, in the order in which they became due. An actor that only passes a change on
/// may keep one of the mailboxes that it wakes for its own thread, which spares a chain a trip through the pool at each link.
/// </summary>
internal sealed class RelayExecutor(string id) : ExecutorService(id)
{
    public const string DispatcherId = "actor-reactive-dispatcher";

    [ThreadStatic]
    private static Turn? _turn;

    /// <summary>Defines the dispatcher, under whatever the application's configuration says of it.</summary>
    public static void AddTo(ActorSystem system) =>
        system.Settings.InjectTopLevelFallback($"{DispatcherId}.executor = \"{typeof(Configurator).FullName}, {typeof(Configurator).Assembly.GetName().Name}\"");

    /// <summary>Keeps the next mailbox that this thread wakes. The caller runs no user code until it has disposed the result and its message is done.</summary>
    public static Relay BeginRelay() => new(_turn);

    /// <summary>Gives a kept mailbox to the pool, because this thread has another message to handle first, which may take any time.</summary>
    public static void ReleaseKept() => _turn?.ReleaseKept();

    public override void Execute(IRunnable run)
    {
        if (_turn is { MayKeep: true } turn)
        {
            // The rest of a fan-out goes to the pool, where other threads take it.
            (turn.Kept, turn.MayKeep) = (run, false);
        }
        else if (_turn?.CountAndOverflow() is { } overflow)
        {
            overflow.Add(new Turn { Kept = run });
        }
        else
        {
            Queue(run);
        }
    }

    public override void Shutdown()
    {
    }

    // Never a thread's local queue: other threads turn to that only when idle, so it can wait behind a slow render.
    private static void Queue(IRunnable mailbox) => ThreadPool.UnsafeQueueUserWorkItem(new Turn { Kept = mailbox }, preferLocal: false);

    internal readonly ref struct Relay
    {
        private readonly Turn? _current;

        public Relay(Turn? turn) => (_current = turn)?.MayKeep = turn!.Kept is null;

        public void Dispose() => _current?.MayKeep = false;
    }

    /// <summary>One visit of a pool thread: a mailbox, and each that was kept after it. It ends, since only a graph's sources relay and they form no ring.</summary>
    internal sealed class Turn : IThreadPoolWorkItem
    {
        private Overflow? _overflow;
        private int _woken;

        public IRunnable? Kept { get; set; }

        public bool MayKeep { get; set; }

        public void Execute()
        {
            _turn = this;
            try
            {
                while (Kept is { } mailbox)
                {
                    Kept = null;
                    mailbox.Run();
                }
            }
            finally
            {
                _turn = null;
                ReleaseKept();
            }
        }

        /// <summary>Counts a mailbox that this turn wakes, and returns where it has to wait if there have been many.</summary>
        public Overflow? CountAndOverflow() => ++_woken > Overflow.Slice ? _overflow ??= new() : null;

        public void ReleaseKept()
        {
            if (Kept is { } mailbox)
            {
                Kept = null;
                Queue(mailbox);
            }
        }
    }

    /// <summary>Akka makes it by its name in the configuration.</summary>
    internal sealed class Configurator(Config config, IDispatcherPrerequisites prerequisites) : ExecutorServiceConfigurator(config, prerequisites)
    {
        public override ExecutorService Produce(string id) => new RelayExecutor(id);
    }
}
