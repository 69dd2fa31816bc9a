using static ActorReactive.State.OwnerProtocol;
using Node = ActorReactive.State.Tests.Simulation.Node;

namespace ActorReactive.State.Tests;

public sealed class ProtocolTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    [Theory]
    [InlineData("write-timeout = 1h, database-attempts = 1000", false)]
    [InlineData("write-timeout = 2s, database-attempts = 1", true)]
    public void Under_loss_repeats_reordering_and_new_owners_each_write_is_stored_as_often_as_its_outcome_says(string patience, bool expectsFailures)
    {
        var (refused, unknown) = (0, 0);
        for (var seed = 0; seed < 100; seed++)
        {
            // The small write size makes a copy come in several parts.
            var (world, random) = (new Simulation(seed, $"{patience}, max-write-size = 400") { Faults = 0.02 * (seed % 8) }, new Random(seed));
            Node[] nodes = [new(world, "a", 0.01), new(world, "b"), new(world, "c", 20)];
            var writes = new List<Task<bool>>();
            for (var i = 0; i < 100; i++)
            {
                writes.Add(nodes[random.Next(3)].Increment($"{i}"));
                world.Run(Second * Math.Pow(random.NextDouble(), 6));
                if (random.Next(25) == 0)
                {
                    world.ReplaceOwner();
                }
            }

            world.Faults = 0;
            world.Run(60 * Second);
            foreach (var (i, write) in writes.Index())
            {
                var (count, error) = (Node.Count(world.Stored.Entries, $"{i}"), (SharedStateException)write.Exception?.InnerException);
                Assert.True(
                    write.IsCompleted && (error is null ? count == 1 : count <= (error.IsOutcomeUnknown ? 1 : 0)),
                    $"Seed {seed}: write {i} is {write.Status} ({error?.Message}) and was stored {count} times.");
                refused += error is { IsOutcomeUnknown: false } ? 1 : 0;
                unknown += error is { IsOutcomeUnknown: true } ? 1 : 0;
            }

            Assert.All(nodes, node => Assert.Equal(world.Stored.Entries.Entries, node.Table.Entries));
        }

        Assert.Equal((expectsFailures, expectsFailures), (refused > 0, unknown > 0));
    }

    [Fact]
    public void A_distant_node_gets_its_share_beside_a_busy_one_next_to_the_owner()
    {
        var world = new Simulation(0);
        var (near, far) = (new Node(world, "near", 0.01), new Node(world, "far", 5));
        var writing = new Task[] { Task.CompletedTask, Task.CompletedTask };
        for (var millisecond = 0; millisecond < 10_000; millisecond++)
        {
            writing[0] = writing[0].IsCompleted ? near.Increment("0") : writing[0];
            writing[1] = writing[1].IsCompleted ? far.Increment("1") : writing[1];
            world.Run(Second / 1000);
        }

        Assert.InRange(Node.Count(world.Stored.Entries, "0"), 300, 400);
        Assert.InRange(Node.Count(world.Stored.Entries, "1"), 300, 400);
        Assert.Single(far.Received.OfType<Copy>());
    }

    [Fact]
    public void A_change_costs_one_message_per_mirror_and_a_missed_one_is_sent_again()
    {
        var world = new Simulation(0);
        var (writer, reader) = (new Node(world, "writer"), new Node(world, "reader"));
        writer.Increment("1");
        world.Run(Second);
        foreach (var isDeaf in new[] { false, true })
        {
            reader.Received.Clear();
            reader.IsDeaf = isDeaf;
            writer.Increment("2");
            world.Run(Second);
            reader.IsDeaf = false;
            world.Run(20 * Second);
            Assert.Equal("2", Assert.Single(Assert.IsType<Changed>(Assert.Single(reader.Received)).Commit.Changes).Key);
        }
    }

    [Fact]
    public void A_slow_mirror_that_keeps_asking_gets_one_copy_of_a_large_document()
    {
        var world = new Simulation(0);
        new Node(world, "writer").Write(draft => draft.Set("1", new('1', 500_000)));
        world.Run(Second);
        var slow = new Node(world, "slow", latency: 2000);
        world.Run(20 * Second);
        Assert.Equal((1, 1), (slow.Version, slow.Received.OfType<Copy>().Count()));
    }

    [Fact]
    public async Task A_writer_that_the_owner_has_forgotten_does_not_guess()
    {
        var world = new Simulation(0, "write-timeout = 1h");
        var early = new Node(world, "early");
        world.Run(Second);
        early.IsDeaf = true;
        var write = early.Increment("0");
        for (var i = 0; i <= Document.MaxWriters; i++)
        {
            _ = new Node(world, $"other {i}").Increment("1");
            world.Run(2 * Second);
        }

        world.ReplaceOwner();
        early.IsDeaf = false;
        world.Run(10 * Second);
        Assert.True(write.IsCompleted);
        Assert.True((await Assert.ThrowsAsync<SharedStateException>(() => write)).IsOutcomeUnknown);
        Assert.Equal((1, Document.MaxWriters), (Node.Count(world.Stored.Entries, "0"), world.Stored.Writers.Count));
    }

    [Fact]
    public async Task A_node_in_the_minority_refuses_at_once_but_still_settles_the_write_it_had_sent()
    {
        var world = new Simulation(0);
        var node = new Node(world, "a");
        world.Run(Second);
        var sent = node.Increment("0");
        node.Refusal = "cut off";
        var refused = node.Increment("0");
        Assert.True(refused.IsFaulted);
        Assert.Equal("d is unavailable, because cut off. Nothing was changed.", (await Assert.ThrowsAsync<SharedStateException>(() => refused)).Message);
        world.Run(Second);
        Assert.True(sent.IsCompletedSuccessfully);
    }
}
