using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;
using static ActorReactive.Dom.Html;
using static ActorReactive.GraphProtocol;

namespace ActorReactive.Tests;

/// <summary>Taps the mailboxes of the graph's own actors, as any user could, and copies what enters them to a probe.</summary>
public sealed class MessageTests() : GraphTest($"actor-reactive-dispatcher.mailbox-type = \"{typeof(Tap).AssemblyQualifiedName}\"")
{
    private static readonly ConcurrentDictionary<ActorSystem, IActorRef> Listeners = [];

    [Fact]
    public async Task Read_Invalidate_and_Forget_pass_between_a_variable_a_derived_value_and_a_page()
    {
        Listeners[Sys] = TestActor;
        var page = await PageDriver.OpenAsync<DoubledPage>(Runtime);
        await Flush();
        await ExpectAsync<Read>("page", "derived");
        Assert.Equal(DoubledPage.Count.Version, (await ExpectAsync<Read>("derived", "variable")).Version);

        await Write(DoubledPage.Count, 21);
        Invalidate[] news = [await ExpectAsync<Invalidate>(null, "variable"), await ExpectAsync<Invalidate>("variable", "derived"), await ExpectAsync<Invalidate>("derived", "page")];
        Assert.Equal(["Count", "Count", "Doubled"], news.Select(each => each.Source.Split(' ')[0]));
        Assert.All(news, each => Assert.Equal(DoubledPage.Count.Node.Head.Commit, each.Commit));
        Assert.Equal("42", page.Text("p"));

        await page.DisposeAsync();
        await ExpectAsync<Forget>("page", "derived");
        await ExpectAsync<Forget>("derived", "variable");
        await Flush();
        Assert.False(HasMessages);
        Listeners.TryRemove(Sys, out _);
    }

    private static string KindOf(IActorRef actor) => actor is null || actor.Path.Name == "deadLetters" ? null : actor.Path.Parent.Name == "reactive-pages" ? "page" : actor.Path.Name.Split('-')[0];

    private async Task<T> ExpectAsync<T>(string from, string to)
    {
        var passed = await ExpectMsgAsync<Passed>();
        Assert.Equal((typeof(T), from, to), (passed.Message.GetType(), KindOf(passed.From), KindOf(passed.To)));
        return (T)passed.Message;
    }

    public sealed class Tap(Akka.Actor.Settings settings, Config config) : MailboxType(settings, config), IProducesMessageQueue<UnboundedMessageQueue>
    {
        public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new TappedQueue(system);
    }

    private sealed class TappedQueue(ActorSystem system) : UnboundedMessageQueue, IMessageQueue
    {
        void IMessageQueue.Enqueue(IActorRef receiver, Envelope envelope)
        {
            if (envelope.Message is Read or Invalidate or Forget)
            {
                Listeners.GetValueOrDefault(system)?.Tell(new Passed(envelope.Message, envelope.Sender, receiver));
            }

            Enqueue(receiver, envelope);
        }
    }

    private sealed record Passed(object Message, IActorRef From, IActorRef To);

    private sealed class DoubledPage : Page
    {
        public static readonly ReactiveVariable<int> Count = new(0);
        private static readonly DerivedValue<int> Doubled = new(() => Count.Get() * 2);

        protected override Dom.DomElement Document() => P($"{Doubled.Get()}");
    }
}
