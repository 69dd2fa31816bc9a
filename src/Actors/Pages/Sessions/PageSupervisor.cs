using Akka.Actor;

namespace ActorReactive.Pages.Sessions;

/// <summary>The parent of every page's actor. It restarts one that crashes, and stops one that keeps crashing; its tab then opens a new session.</summary>
internal sealed class PageSupervisor(PageRegistry registry) : UntypedActor
{
    public static readonly TimeSpan RestartWindow = TimeSpan.FromMinutes(1);

    private static readonly PageOpened Opened = new();

    protected override SupervisorStrategy SupervisorStrategy() =>
        new OneForOneStrategy(registry.Settings.MaxRestarts, RestartWindow, error => error is ActorInitializationException ? Directive.Stop : Directive.Restart);

    protected override void OnReceive(object message)
    {
        if (message is OpenPage open)
        {
            open.Session.Actor = Context.ActorOf(PageActor.PropsFor(open.Session));
            Sender.Tell(Opened);
        }
        else
        {
            Unhandled(message);
        }
    }

    protected override void PostStop() => registry.SupervisorStopped(Self);
}
