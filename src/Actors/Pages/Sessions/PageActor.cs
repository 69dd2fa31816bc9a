using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using Akka.Actor;

namespace ActorReactive.Pages.Sessions;

/// <summary>The actor of one browser tab. Its state is the <see cref="PageSession"/>, which a restart keeps.</summary>
internal sealed class PageActor(PageSession session, PageActor.Crashes crashes) : UntypedActor
{
    private Alarm? _alarm;

    /// <summary>Built by a factory, since <c>Props.Create</c> with an expression costs more than the page's first render.</summary>
    public static Props PropsFor(PageSession session) => Props.CreateBy(new Crashes(session)).WithDeploy(session.Registry.Runtime.Graph.Deploy);

    protected override void PreStart()
    {
        using var entry = session.Context.Enter();
        session.Start(Self);
    }

    // The default calls PostStop, which would end the session.
    protected override void PreRestart(Exception reason, object message) => _alarm?.Cancel();

    /// <summary>Backs off: events still run, so none is lost, but nothing renders until the whole page is sent again.</summary>
    protected override void PostRestart(Exception reason)
    {
        session.Frames.IsPaused = true;
        (_alarm = new(session)).Set(crashes.NextBackoff(), session.Recover);
    }

    protected override void PostStop()
    {
        _alarm?.Cancel();
        using var watch = Watchdog.Begin(session);
        using var entry = session.Context.Enter();
        session.Dispose();
    }

    protected override void OnReceive(object message)
    {
        if (message is Drain)
        {
            Become(Draining);
            _alarm?.Cancel();
            (_alarm = new(session)).Set(session.Registry.Settings.DrainTimeout, session.FinishDrain);
            Draining(message);
        }
        else
        {
            Handle(message, isDraining: false);
        }
    }

    /// <summary>Runs no new event, and stops once the handlers that had started are done.</summary>
    private void Draining(object message) => Handle(message, isDraining: true);

    private void Handle(object message, bool isDraining)
    {
        using var watch = Watchdog.Begin(session);
        using var entry = session.Context.Enter();
        switch (message)
        {
            case BrowserMessage input:
                session.Receive(input, runsEvents: !isDraining);
                break;
            case RunContinuations:
                session.Continue();
                break;
            case RenderAll:
                session.Tree.MarkAllStale();
                session.Render(forInput: true);
                break;
            case Inspect inspect:
                inspect.Look(session);
                break;
            case AlarmRang rang:
                rang.Alarm.Ring(rang.Setting);
                session.Render(forInput: false);
                break;
            case Attach attach:
                session.Attach(attach);
                break;
            case Detach detach:
                session.Detach(detach);
                break;
            case RenderFirstResponse request:
                session.RespondFirst(request, Sender);
                break;
            case not Drain when !session.ReceiveFromGraph(message):
                Unhandled(message);
                break;
        }

        if (isDraining && session.Events.Running == 0 && !session.HasEnded)
        {
            session.FinishDrain();
        }

        if (session.HasEnded)
        {
            Context.Stop(Self);
        }
    }

    /// <summary>Makes each incarnation of the actor, and so is the place to count them.</summary>
    internal sealed class Crashes(PageSession session) : IIndirectActorProducer
    {
        private int _recent;
        private long _last;

        public Type ActorType => typeof(PageActor);

        public ActorBase Produce() => new PageActor(session, this);

        public void Release(ActorBase actor)
        {
        }

        /// <summary>Doubles with each crash that follows another within the supervisor's window.</summary>
        public TimeSpan NextBackoff()
        {
            var time = session.Registry.Runtime.Time;
            _recent = _last != 0 && time.GetElapsedTime(_last) < PageSupervisor.RestartWindow ? Math.Min(_recent + 1, 6) : 0;
            _last = time.GetTimestamp();
            return session.Registry.Settings.RestartBackoff * (1 << _recent) * (0.8 + (0.2 * Random.Shared.NextDouble()));
        }
    }
}
