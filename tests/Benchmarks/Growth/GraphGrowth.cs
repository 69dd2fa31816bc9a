using System.Diagnostics;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Benchmarks;

/// <summary>Whether the graph's cost follows the change, and not the size of what stays the same.</summary>
internal static class GraphGrowth
{
    public static async Task MeasureAsync(Bench bench)
    {
        await Workload.CompareAsync(bench, "Change one row of a page that has a derived value per row", DerivedRowsAsync);
        await Workload.CompareAsync(bench, "Change one row of a page that has a collection per row", work => CollectionRowsAsync(work, all: false));
        await Workload.CompareAsync(bench, "Read a cached total after an unrelated write", CachedTotal);
        await Workload.CompareAsync(bench, "Per link: read the end of a chain in the batch that changed its start", ChainInBatch);
        await Workload.CompareAsync(bench, "Per write: copy a changed total to many variables in one batch", TotalInBatch);
        await Workload.CompareAsync(bench, "Per row: change a collection in every row in one batch", work => CollectionRowsAsync(work, all: true));
    }

    /// <summary>The longest that an update of a page takes while a loop subscribes to 100,000 variables. Each update reads a new variable, and so needs a new actor too.</summary>
    public static async Task BystanderAsync(Bench bench)
    {
        List<double> longest = [];
        for (var round = 0; round <= bench.Pick(5, 3); round++)
        {
            await using var work = new Workload(100_000);
            var variables = work.Many(value => new ReactiveVariable<int>(value));
            var current = new ReactiveVariable<ReactiveVariable<int>>(new ReactiveVariable<int>(0));
            TaskCompletionSource[] seen = [new(), new()];
            await work.OpenAsync(() => P(seen[current.Get().Get()].TrySetResult() ? "new" : "old"));
            GC.Collect();

            work.Runtime.Autorun(() => variables.ForEach(variable => variable.Get()));
            var (subscribed, worst) = (work.Runtime.AfterFlushAsync(), TimeSpan.Zero);
            while (!subscribed.IsCompleted)
            {
                seen = [new(TaskCreationOptions.RunContinuationsAsynchronously), new(TaskCreationOptions.RunContinuationsAsynchronously)];
                var (next, start) = (new ReactiveVariable<int>(0), Stopwatch.GetTimestamp());
                current.Set(next);
                await seen[0].Task;
                next.Set(1);
                await seen[1].Task;
                worst = TimeSpan.FromTicks(Math.Max(worst.Ticks, Stopwatch.GetElapsedTime(start).Ticks));
                await Task.Delay(1);
            }

            longest.Add(worst.TotalNanoseconds);
        }

        bench.Add(Section.Limits, "Longest wait of another page while a loop subscribes to 100,000 variables", Unit.Nanoseconds, (new(longest.Skip(1)), new([50e6])), 1);
    }

    /// <summary>Two reads and two writes each, so that both do the same work.</summary>
    public static async Task TransactionAsync(Bench bench)
    {
        await using Workload transactions = new(2), batches = new(2);
        ReactiveVariable<int> from = new(0), to = new(0);
        Action transfer = () =>
        {
            from.Set(from.Get() - 1);
            to.Set(to.Get() + 1);
        };
        await transactions.Use(_ => Repeat(() => ReactiveScope.Transaction(transfer)), () => true, 100);
        await batches.Use(_ => Repeat(() => ReactiveScope.Batch(transfer)), () => true, 100);
        await Bench.InterleaveAsync(2, () => transactions.RoundAsync(bench.Seconds(0.5, 0.3)), () => batches.RoundAsync(bench.Seconds(0.5, 0.3)));
        var figures = await Bench.InterleaveAsync(bench.Pick(7, 3), () => transactions.RoundAsync(bench.Seconds(0.2, 0.1)), () => batches.RoundAsync(bench.Seconds(0.2, 0.1)));
        bench.Add(Section.Graph, "An uncontended transaction over two variables against a batch", Unit.Nanoseconds, figures[0], 2);

        static void Repeat(Action action)
        {
            for (var i = 0; i < 100; i++)
            {
                action();
            }
        }
    }

    private static async Task DerivedRowsAsync(Workload work)
    {
        var inputs = work.Many(_ => new ReactiveVariable<int>(0));
        var values = inputs.ConvertAll(input => new DerivedValue<int>(() => input.Get() * 2));
        var page = await work.OpenAsync(() => Ul(values.Select(value => Live.Region(() => Workload.Text(value.Get()) + " "))), number => inputs[work.AnyIndex()].Set(number));
        work.IsRight = () => page.Text("ul") == string.Concat(inputs.Select(input => Workload.Text(input.Get() * 2) + " "));
    }

    private static async Task CollectionRowsAsync(Workload work, bool all)
    {
        var lists = work.Many(_ => new ReactiveList<int>([0]));
        var page = await work.OpenAsync(
            () => Ul(lists.Select(list => Live.Region(() => Workload.Text(list[0]) + " "))),
            number => ReactiveScope.Batch(() => (all ? lists : [lists[work.AnyIndex()]]).ForEach(list => list[0] = number)));
        work.Changed = all ? work.Size : 1;
        work.IsRight = () => page.Text("ul") == string.Concat(lists.Select(list => Workload.Text(list[0]) + " "));
    }

    private static Task CachedTotal(Workload work)
    {
        var (inputs, other, last) = (work.Many(_ => new ReactiveVariable<int>(1)), new ReactiveVariable<int>(0), 0);
        var total = new DerivedValue<int>(() => inputs.Sum(input => input.Get()));
        return work.Use(
            number =>
            {
                other.Set(number);
                last = total.Get();
            },
            () => last == work.Size);
    }

    private static Task ChainInBatch(Workload work)
    {
        var (inputs, last) = (work.Many(_ => new ReactiveVariable<int>(1)), 0);
        var end = inputs.Aggregate(new DerivedValue<int>(() => 0), (before, input) => new(() => before.Get() + input.Get()));
        end.Get();
        return work.Use(
            number => ReactiveScope.Batch(() =>
            {
                inputs[0].Set(number + 1);
                last = end.Get();
            }),
            () => last == inputs.Sum(input => input.Get()),
            work.Size);
    }

    private static Task TotalInBatch(Workload work)
    {
        var (inputs, copies) = (work.Many(_ => new ReactiveVariable<int>(1)), work.Many(_ => new ReactiveVariable<int>(0)));
        var total = new DerivedValue<int>(() => inputs.Sum(input => input.Get()));
        return work.Use(
            number => ReactiveScope.Batch(() =>
            {
                inputs[0].Set(number + 1);
                copies.ForEach(copy => copy.Set(total.Get()));
            }),
            () => copies[^1].Get() == inputs.Sum(input => input.Get()),
            work.Size);
    }
}
