using Akka.Actor;
using Akka.Configuration;

namespace ActorReactive.State.Tests;

/// <summary>The real owner and mirror logic on fake time, over a network and a database that fail as a seed dictates.</summary>
internal sealed class Simulation : IJournal
{
    private readonly Random _random;
    private readonly PriorityQueue<Action, (TimeSpan, long)> _agenda = new();
    private Ownership _owner;
    private Document _opened;
    private long _scheduled;

    public Simulation(int seed, string settings = "")
    {
        _random = new(seed);
        Settings = StateSettings.Read(ConfigurationFactory.ParseString($"actor-reactive.state {{ {settings} }}"), null);
        ReplaceOwner();
        Every(Settings.RetryInterval / 2, () => _owner.Tick());
    }

    public StateSettings Settings { get; }

    public TimeSpan Now { get; private set; }

    /// <summary>The chance that a message is lost, and likewise repeated, or delayed past others; or that the database fails.</summary>
    public double Faults { get; set; }

    public Document Stored { get; private set; } = Document.Empty;

    public void ReplaceOwner() => _owner = new(ActorRefs.NoSender, this, Settings, () => Now);

    public void Run(TimeSpan duration)
    {
        var end = Now + duration;
        while (_agenda.TryPeek(out _, out var next) && next.Item1 <= end)
        {
            Now = next.Item1;
            _agenda.Dequeue()();
        }

        Now = end;
    }

    void IJournal.Open() => InDatabase(owner => owner.Opened(_opened = Stored));

    void IJournal.Append(Commit commit)
    {
        var basis = _opened;
        InDatabase(
            owner => owner.Appended(_opened = Stored),
            () =>
            {
                var isCurrent = basis == Stored;
                Stored = isCurrent ? Stored.Apply(commit) : Stored;
                return isCurrent;
            });
    }

    // A write can be stored although it is reported as failed, or although its owner is gone.
    private void InDatabase(Action<Ownership> succeed, Func<bool>? work = null)
    {
        var owner = _owner;
        After(TimeSpan.FromMilliseconds(10), () =>
        {
            var done = !Strikes() && (work?.Invoke() ?? true) && !Strikes();
            if (owner == _owner)
            {
                (done ? succeed : _ => owner.Failed("simulated"))(owner);
            }
        });
    }

    private bool Strikes() => _random.NextDouble() < Faults;

    private void After(TimeSpan delay, Action action) => _agenda.Enqueue(action, (Now + delay, _scheduled++));

    private void Every(TimeSpan interval, Action action) => After(interval, () =>
    {
        action();
        Every(interval, action);
    });

    internal sealed class Node : IReplicaHost, ICanTell
    {
        private readonly Simulation _world;
        private readonly TimeSpan _latency;
        private readonly OperationQueue _queue;
        private readonly Replica _replica;

        public Node(Simulation world, string writer, double latency = 1)
        {
            (_world, _latency) = (world, TimeSpan.FromMilliseconds(latency));
            _queue = new("d", world.Settings, () => Now);
            _replica = new("d", writer, _queue, this, world.Settings);
            _replica.Proceed();
            world.Every(world.Settings.RetryInterval, _replica.Retry);
            world.Every(world.Settings.SyncInterval, _replica.Sync);
        }

        public TimeSpan Now => _world.Now;

        public string? Refusal { get; set; }

        public bool IsDeaf { get; set; }

        public EntryTable Table { get; private set; } = EntryTable.Empty;

        public long Version { get; private set; } = -1;

        public List<IWireMessage> Received { get; } = [];

        /// <summary>Adds one to <paramref name="key"/>.</summary>
        public Task<bool> Increment(string key) => Write(draft => draft.Set(key, $"{Count(draft.Table, key) + 1}"));

        public Task<bool> Write(Func<Draft, bool> edit)
        {
            var operation = new Operation<bool>(edit);
            _queue.Add(operation);
            _replica.Proceed();
            return operation.Task;
        }

        public static int Count(EntryTable table, string key) => int.Parse(table.Find(key)?.Json ?? "0", System.Globalization.CultureInfo.InvariantCulture);

        public void Send(IOwnerRequest request) => Transmit(() => _world._owner.Receive(request, this));

        public void Tell(object message, IActorRef sender) => Transmit(() =>
        {
            if (!IsDeaf)
            {
                Received.Add((IWireMessage)message);
                _replica.Receive((IWireMessage)message);
            }
        });

        public void Publish(long version, EntryTable table, Change[]? changes)
        {
            Assert.InRange(version, Version + 1, _world.Stored.Version);
            (Version, Table) = (version, table);
        }

        public void PublishFailure(SharedStateException error) => Assert.Equal(-1, Version);

        private void Transmit(Action deliver)
        {
            for (var copies = _world.Strikes() ? 0 : _world.Strikes() ? 2 : 1; copies > 0; copies--)
            {
                _world.After(_world.Strikes() ? TimeSpan.FromSeconds(3 * _world._random.NextDouble()) : _latency, deliver);
            }
        }
    }
}
