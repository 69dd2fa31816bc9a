using ActorReactive.State.Clustering;
using ActorReactive.State.Model;
using ActorReactive.State.Storage;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Event;

namespace ActorReactive.State.Owners;

/// <summary>
/// The one owner of a document. Its journal is a child, because a persistent actor stops when the database fails,
/// and the owner must stay to say why and to serve the last value.
/// </summary>
internal sealed class OwnerActor : UntypedActor, IJournal, IWithTimers
{
    private readonly string _name;
    private readonly StateDatabase _database;
    private readonly StateSettings _settings;
    private readonly Ownership _ownership;
    private readonly Fragments _fragments = new(Context.System, ClusterStanding.IsClustered(Context.System));
    private IActorRef? _journal;
    private string? _loggedFailure;

    public OwnerActor(string name, StateDatabase database, StateSettings settings)
    {
        (_name, _database, _settings) = (name, database, settings);
        var scheduler = Context.System.Scheduler;
        _ownership = new(Self, this, settings, () => scheduler.MonotonicClock);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props For(string name, StateDatabase database, StateSettings settings) =>
        Props.Create<OwnerActor>(name, database, settings).WithDeploy(Deploy.Local);

    void IJournal.Open()
    {
        DropJournal();
        _database.PrepareAsync().PipeTo(Self, Self, () => new Prepared(), error => new JournalActor.Failed(error));
    }

    void IJournal.Append(Commit commit) => _journal!.Tell(new JournalActor.Append(commit));

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Sweep), new Sweep(), _settings.SyncInterval);

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case IOwnerRequest request:
                if (_fragments.Join(request) is IOwnerRequest whole)
                {
                    _ownership.Receive(whole, _fragments.To(Sender, whole));
                }

                break;
            case Prepared when _journal is null:
                _journal = Context.Watch(Context.ActorOf(Props.Create<JournalActor>(_name, _settings).WithDeploy(Deploy.Local)));
                break;
            case JournalActor.Opened opened when Sender.Equals(_journal):
                _ownership.Opened(opened.Document);
                break;
            case JournalActor.Appended appended when Sender.Equals(_journal):
                _loggedFailure = null;
                _ownership.Appended(appended.Document);
                break;
            case JournalActor.Failed failed when Sender.Equals(_journal) || Sender.Equals(Self):
                Fail(failed.Cause.GetBaseException().Message, failed.Cause);
                break;
            case Terminated terminated when terminated.ActorRef.Equals(_journal):
                Fail("the journal's actor stopped", null);
                break;
            case Sweep:
                _ownership.Tick();
                if (_ownership.IsIdle)
                {
                    Context.Parent.Tell(new Passivate(PoisonPill.Instance));
                }

                break;
        }

        if (_ownership.IsWaitingForTurn && !Timers.IsTimerActive(nameof(Ownership.IsWaitingForTurn)))
        {
            Timers.StartSingleTimer(nameof(Ownership.IsWaitingForTurn), new Sweep(), _settings.RetryInterval / 2);
        }
    }

    private void Fail(string reason, Exception? cause)
    {
        if (reason != _loggedFailure)
        {
            Context.GetLogger().Warning(cause, "The database failed for {0}, and will be tried again: {1}", _name, _loggedFailure = reason);
        }

        DropJournal();
        _ownership.Failed(reason);
    }

    private void DropJournal()
    {
        if (_journal is not null)
        {
            Context.Stop(Context.Unwatch(_journal));
            _journal = null;
        }
    }

    private sealed record Prepared : INoSerializationVerificationNeeded;

    private sealed record Sweep : INoSerializationVerificationNeeded;
}
