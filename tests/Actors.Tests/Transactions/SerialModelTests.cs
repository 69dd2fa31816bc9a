using ActorReactive.Tests.Pages;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests;

/// <summary>Concurrent transactions, batches, updates and handlers must do what some serial order of them would.</summary>
public sealed class SerialModelTests : PageTest
{
    [Fact]
    public void Every_interleaving_of_two_operations_is_serial()
    {
        var kinds = Enumerable.Range(0, Bank.Kinds).ToList();
        var orders = 0;
        foreach (var (first, second) in kinds.SelectMany(first => kinds.Skip(first).Select(second => (first, second))))
        {
            Assert.Null(Explore(Bank.Transaction, int.MaxValue, ref orders, new(first, 0, 1), new(second, first == 2 ? 1 : 0, 2)));
        }

        Assert.InRange(orders, 1000, int.MaxValue);
    }

    [Fact]
    public void Every_interleaving_of_three_with_two_preemptions_is_serial()
    {
        var orders = 0;
        Assert.Null(Explore(Bank.Transaction, 2, ref orders, new(0, 0, 1), new(4, 0, 2), new(0, 1, 0)));
        Assert.Null(Explore(Bank.Transaction, 2, ref orders, new(2, 0, 0), new(2, 1, 0), new(2, 2, 0)));
        Assert.InRange(orders, 200, int.MaxValue);
    }

    [Theory]
    [InlineData("an overdraft", 0, 0)]
    [InlineData("a seat sold twice", 1, 0)]
    [InlineData("write skew", 2, 1)]
    public void The_search_finds_what_a_transaction_that_checked_nothing_would_allow(string anomaly, int kind, int second)
    {
        var orders = 0;
        Assert.True(Explore(Bank.Unchecked, 1, ref orders, new(kind, 0, 1), new(kind, second, 2)) is not null, anomaly);
    }

    [Fact]
    public async Task Random_histories_of_threads_and_handlers_are_serial()
    {
        Bank bank = null;
        var randoms = new Random[4];
        var tabs = new List<PageDriver>();
        foreach (var index in new[] { 2, 3 })
        {
            tabs.Add(await OpenAsync(() => Button("go").OnClick(() => bank.Run(Bank.Operation.Any(randoms[index])))));
        }

        for (var seed = 0; seed < 30; seed++)
        {
            bank = new(Bank.Transaction, () => Thread.Yield());
            randoms = [.. Enumerable.Range(0, 4).Select(index => new Random((seed * 4) + index))];
            var threads = randoms.Take(2).Select(random => Task.Factory.StartNew(
                () => Enumerable.Range(0, 60).ToList().ForEach(_ => bank.Run(Bank.Operation.Any(random))), TaskCreationOptions.LongRunning));
            await Soon(Task.WhenAll(tabs.Select(ClickManyAsync).Concat(threads)));

            Assert.Equal((seed, null), (seed, bank.FindAnomaly()));
        }

        Assert.DoesNotContain(Logs.Lines, line => line.Level >= Microsoft.Extensions.Logging.LogLevel.Warning);

        static async Task ClickManyAsync(PageDriver tab)
        {
            for (var i = 0; i < 15; i++)
            {
                await tab.ClickAsync("button");
            }
        }
    }

    private static string Explore(Func<Func<int>, int> transact, int preemptions, ref int orders, params Bank.Operation[] operations)
    {
        var schedule = new Interleavings(preemptions);
        do
        {
            var bank = new Bank(transact, schedule.Step);
            schedule.Run(Array.ConvertAll<Bank.Operation, Action>(operations, operation => () => bank.Run(operation)));
            orders++;
            if (bank.FindAnomaly() is { } anomaly)
            {
                return $"{string.Join(", ", operations)}: {anomaly}";
            }
        }
        while (schedule.TryAdvance());
        return null;
    }
}
