using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace ActorReactive.Graph.Actors;

/// <summary>
/// The mailbox of variables, computations and pages. Akka's own sets aside a kilobyte for each actor, and most of these are
/// idle. It has no bound of its own: a <see cref="Signal"/> or a page's socket limits what can wait in it.
/// </summary>
internal sealed class LeanMailbox(Akka.Actor.Settings settings, Config config) : MailboxType(settings, config), IProducesMessageQueue<LeanMailbox.Queue>
{
    private const string Id = "actor-reactive-mailbox";

    /// <summary>Defines the mailbox in the system's configuration.</summary>
    public static void AddTo(ActorSystem system) =>
        system.Settings.InjectTopLevelFallback($"{Id}.mailbox-type = \"{typeof(LeanMailbox).FullName}, {typeof(LeanMailbox).Assembly.GetName().Name}\"");

    /// <summary>How to deploy an actor on a dispatcher: with this mailbox, unless the application has chosen another, there or for all actors.</summary>
    public static Deploy DeployOn(ActorSystem system, string dispatcher)
    {
        var deploy = Deploy.Local.WithDispatcher(dispatcher);
        var config = system.Dispatchers.Lookup(dispatcher).Configurator.Config;
        return system.Mailboxes.GetMailboxType(Props.Empty.WithDeploy(deploy), config) is UnboundedMailbox ? deploy.WithMailbox(Id) : deploy;
    }

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Queue();

    /// <summary>A linked list that any thread may add to, and only the actor takes from.</summary>
    internal sealed class Queue : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        // The node whose message was taken last. The first that waits is the one after it.
        private volatile Node _taken;
        private Node _last;

        public Queue() => _taken = _last = new();

        // True a moment before the message can be taken. Akka then runs the mailbox again.
        public bool HasMessages => _taken != Volatile.Read(ref _last);

        public int Count
        {
            get
            {
                var count = 0;
                for (var node = _taken.Next; node is not null; node = node.Next)
                {
                    count++;
                }

                return count;
            }
        }

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            var node = new Node { Envelope = envelope };
            Interlocked.Exchange(ref _last, node).Next = node;
        }

        public bool TryDequeue(out Envelope envelope)
        {
            if (_taken.Next is not { } node)
            {
                envelope = default;
                return false;
            }

            // The link is cut, or a node that has grown old would keep every later one from the young collections.
            (envelope, node.Envelope, _taken.Next, _taken) = (node.Envelope, default, null, node);
            return true;
        }

        public void CleanUp(IActorRef owner, IMessageQueue deadletters)
        {
            while (TryDequeue(out var envelope))
            {
                deadletters.Enqueue(owner, envelope);
            }
        }

        private sealed class Node
        {
            public Envelope Envelope;
            public volatile Node? Next;
        }
    }
}
