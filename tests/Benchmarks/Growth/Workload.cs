using System.Diagnostics;
using System.Globalization;
using ActorReactive.Dom;
using Akka.Actor;

namespace ActorReactive.Benchmarks;

/// <summary>Something of a given size in a runtime of its own, in this process, and one change to it.</summary>
internal sealed class Workload(int size) : IAsyncDisposable
{
    private static Func<DomElement>? _nextDocument;

    private readonly ActorSystem _system = ActorSystem.Create("growth", "akka.loglevel = WARNING, akka.stdout-loglevel = WARNING");
    private readonly Random _random = new(1);
    private int _changes;

    public int Size => size;

    public ReactiveRuntime Runtime => ReactiveRuntime.Get(_system);

    /// <summary>Makes the change with this number, and completes when it has taken effect.</summary>
    public Func<int, Task> Change { get; set; } = _ => Task.CompletedTask;

    /// <summary>Whether the changes so far have had the right effect.</summary>
    public Func<bool> IsRight { get; set; } = () => false;

    /// <summary>How many things one call of <see cref="Change"/> changes.</summary>
    public int Changed { get; set; } = 1;

    public static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Adds a row to the report: the time for one change among 100,000 against that among 1,000.</summary>
    public static async Task CompareAsync(Bench bench, string name, Func<Workload, Task> setUp)
    {
        await using Workload large = new(100_000), small = new(1_000);
        await setUp(large);
        await setUp(small);
        GC.Collect();
        await Bench.InterleaveAsync(1, () => large.RoundAsync(bench.Seconds(0.5, 0.3)), () => small.RoundAsync(bench.Seconds(0.5, 0.3)));
        var figures = await Bench.InterleaveAsync(bench.Pick(7, 3), () => large.RoundAsync(bench.Seconds(0.15, 0.1)), () => small.RoundAsync(bench.Seconds(0.15, 0.1)));
        if (!large.IsRight() || !small.IsRight())
        {
            throw new InvalidOperationException($"\"{name}\" gave a wrong result.");
        }

        bench.Add(Section.Sizes, name, Unit.Nanoseconds, figures[0], 3);
    }

    public int AnyIndex(int margin = 0) => _random.Next(size - margin);

    public List<T> Many<T>(Func<int, T> make) => [.. Enumerable.Range(0, size).Select(make)];

    public Task<PageDriver> OpenAsync(Func<DomElement> document)
    {
        _nextDocument = document;
        return PageDriver.OpenAsync<Scripted>(Runtime);
    }

    /// <summary>Opens a page, which each change has to reach.</summary>
    public async Task<PageDriver> OpenAsync(Func<DomElement> document, Action<int> change)
    {
        var page = await OpenAsync(document);
        await Runtime.AfterFlushAsync();
        Change = number =>
        {
            change(number);
            return page.FlushAsync();
        };
        return page;
    }

    /// <summary>Sets a change that no actor has to hear of.</summary>
    public Task Use(Action<int> change, Func<bool> isRight, int changed = 1)
    {
        (IsRight, Changed) = (isRight, changed);
        Change = number =>
        {
            change(number);
            return Task.CompletedTask;
        };
        return Task.CompletedTask;
    }

    public async Task<double[]> RoundAsync(TimeSpan duration)
    {
        var (first, clock) = (_changes, Stopwatch.StartNew());
        while (clock.Elapsed < duration)
        {
            await Change(++_changes);
        }

        return [clock.Elapsed.TotalNanoseconds / (_changes - first) / Changed];
    }

    public async ValueTask DisposeAsync()
    {
        _nextDocument = null;
        await _system.Terminate();
    }

    private sealed class Scripted : Page
    {
        private readonly Func<DomElement> _document = _nextDocument!;

        protected override DomElement Document() => _document();
    }
}
