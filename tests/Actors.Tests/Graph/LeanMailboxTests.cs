using ActorReactive.Graph.Actors;
using Akka.Actor;
using Akka.Dispatch;

namespace ActorReactive.Tests;

public sealed class LeanMailboxTests : GraphTest
{
    [Fact]
    public async Task Messages_from_many_threads_all_arrive_in_each_thread_s_order()
    {
        const int Each = 20_000;
        var actor = Sys.ActorOf(Props.Create(() => new Counting(TestActor, Each)).WithDeploy(Runtime.Graph.Deploy));
        await Task.WhenAll(Enumerable.Range(0, 4).Select(thread => OnOwnThread(() =>
        {
            for (var i = 0; i < Each; i++)
            {
                actor.Tell((thread, i));
            }
        })));

        Assert.Equal([0, 1, 2, 3], (await ReceiveNAsync(4).Cast<int>().ToListAsync()).Order());
        Assert.Equal(RelayExecutor.DispatcherId, ((ActorCell)((ActorRefWithCell)actor).Underlying).Dispatcher.Id);
        Assert.IsType<LeanMailbox.Queue>(((ActorCell)((ActorRefWithCell)actor).Underlying).Mailbox.MessageQueue);
    }

    [Fact]
    public void What_is_left_in_it_goes_to_the_dead_letters()
    {
        var (queue, dead) = (new LeanMailbox.Queue(), new LeanMailbox.Queue());
        Array.ForEach([1, 2, 3], number => queue.Enqueue(TestActor, new(number, TestActor)));
        Assert.True(queue.TryDequeue(out _));
        queue.CleanUp(TestActor, dead);

        Assert.Equal((false, 0, true, 2), (queue.HasMessages, queue.Count, dead.HasMessages, dead.Count));
        Assert.Equal((true, 2), (dead.TryDequeue(out var first), first.Message));
    }

    [Fact]
    public async Task An_application_s_own_default_mailbox_is_kept()
    {
        var system = ActorSystem.Create("own", $"akka.actor.default-mailbox.mailbox-type = \"{typeof(UnboundedDequeBasedMailbox).AssemblyQualifiedName}\"");
        var deploy = ReactiveRuntime.Get(system).Graph.Deploy;
        await system.Terminate();

        Assert.Equal(Deploy.NoMailboxGiven, deploy.Mailbox);
    }

    private sealed class Counting(IActorRef done, int each) : UntypedActor
    {
        private readonly int[] _next = new int[4];

        protected override void OnReceive(object message)
        {
            var (thread, number) = ((int, int))message;
            if (number == _next[thread] && ++_next[thread] == each)
            {
                done.Tell(thread);
            }
        }
    }
}
