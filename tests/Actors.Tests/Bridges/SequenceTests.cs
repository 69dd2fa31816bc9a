using System.Threading.Channels;
using Akka.Streams;
using Akka.Streams.Dsl;

namespace ActorReactive.Tests;

public sealed class SequenceTests : GraphTest
{
    private readonly ReactiveVariable<int> _x = new(1);

    [Fact]
    public async Task An_observable_gives_distinct_unblocked_results_until_an_exception()
    {
        var recorder = new Recorder();
        using var subscription = Runtime.ToObservable(() => 10 / _x.Get()).Subscribe(recorder);
        await Flush();
        await Change(() => _x.SetValue(new(2, true)));
        foreach (var x in new[] { 1, 6, 7, 0, 1 })
        {
            await Write(_x, x);
        }

        Assert.IsType<DivideByZeroException>(await recorder.End.Task.WaitAsync(Patience));
        Assert.Equal([10, 1], recorder.Items);
    }

    [Fact]
    public async Task An_observer_hears_nothing_after_unsubscribing_and_completes_when_the_runtime_stops()
    {
        Recorder leaver = new(), stayer = new();
        var observable = Runtime.ToObservable(_x.Get);
        var subscription = observable.Subscribe(leaver);
        observable.Subscribe(stayer);
        await Flush();
        subscription.Dispose();
        await Write(_x, 2);
        await Sys.Terminate().WaitAsync(Patience);

        Assert.Null(await stayer.End.Task.WaitAsync(Patience));
        Assert.Equal([1, 2], stayer.Items);
        Assert.Equal([1], leaver.Items);
        Assert.False(leaver.End.Task.IsCompleted);
    }

    [Fact]
    public async Task A_slow_consumer_gets_the_latest_and_leaving_unsubscribes()
    {
        await using (var items = Runtime.ToAsyncEnumerable(_x.Get).GetAsyncEnumerator())
        {
            Assert.True(await items.MoveNextAsync().AsTask().WaitAsync(Patience));
            Assert.Equal(1, items.Current);
            await Write(_x, 2);
            await Write(_x, 3);
            Assert.True(await items.MoveNextAsync());
            Assert.Equal(3, items.Current);
        }

        await Flush();
        Assert.Empty(_x.Node.Ports);
    }

    [Fact]
    public async Task An_observable_is_subscribed_only_while_read_and_blocks_until_it_has_an_item()
    {
        var subject = new Subject();
        var latest = subject.ToReactive();
        Assert.Null(subject.Observer);
        List<string> seen = [];
        var loop = Runtime.Autorun(() => seen.Add(latest.GetValue() is { Blocking: false } value ? value.ToString() : "waiting"));
        await Flush();
        var observer = subject.Observer;
        await Change(() => observer.OnNext("a"));
        await Change(() => observer.OnError(new FormatException("bad")));
        await Change(loop.Dispose);
        observer.OnNext("late");

        Assert.Equal(["waiting", "a", "FormatException: bad"], seen);
        Assert.Null(subject.Observer);
        Assert.True(latest.GetValue().Blocking);
    }

    [Fact]
    public async Task An_initial_value_stands_in_for_the_first_item_and_without_one_an_empty_sequence_fails()
    {
        var subject = new Subject();
        var seen = await Observe(subject.ToReactive("initial").Get);
        await Change(() => subject.Observer.OnNext("a"));
        await Change(subject.Observer.OnCompleted);

        Assert.Equal(["initial", "a"], seen);
        var empty = Runtime.WhenReadyAsync(AsyncEnumerable.Empty<int>().ToReactive().Get);
        Assert.Contains("without an item", (await Assert.ThrowsAsync<InvalidOperationException>(() => empty.WaitAsync(Patience))).Message);
    }

    [Fact]
    public async Task An_async_sequence_is_followed_while_read_and_then_cancelled()
    {
        var channel = Channel.CreateUnbounded<int>();
        var ended = new TaskCompletionSource();
        var latest = ReadAsync().ToReactive(0);
        channel.Writer.TryWrite(5);

        Assert.Equal(5, await Runtime.ToAsyncEnumerable(latest.Get).FirstAsync(item => item > 0).AsTask().WaitAsync(Patience));
        await ended.Task.WaitAsync(Patience);

        async IAsyncEnumerable<int> ReadAsync([System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken token = default)
        {
            try
            {
                while (true)
                {
                    yield return await channel.Reader.ReadAsync(token);
                }
            }
            finally
            {
                ended.SetResult();
            }
        }
    }

    [Fact]
    public async Task A_stream_runs_from_one_variable_into_another_and_lets_go_when_it_ends()
    {
        var doubled = new ReactiveVariable<int>(0);
        var stream = Runtime.ToSource(_x.Get).Select(x => x * 2).Take(2).RunWith(doubled.ToSink(), Sys.Materializer());
        await Eventually(() => doubled.Get() == 2);
        _x.Set(4);
        await stream.WaitAsync(Patience);

        Assert.Equal(8, doubled.Get());
        await Eventually(() => _x.Node.Ports.Length == 0);
    }

    [Fact]
    public async Task A_failed_stream_leaves_its_exception_in_the_variable()
    {
        var error = new FormatException();
        await Assert.ThrowsAsync<FormatException>(() => Source.Failed<int>(error).RunWith(_x.ToSink(), Sys.Materializer()).WaitAsync(Patience));
        Assert.Same(error, _x.GetValue().Exception);
    }

    private sealed class Recorder : IObserver<int>
    {
        public List<int> Items { get; } = [];

        public TaskCompletionSource<Exception> End { get; } = new();

        public void OnNext(int value) => Items.Add(value);

        public void OnError(Exception error) => End.SetResult(error);

        public void OnCompleted() => End.SetResult(null);
    }

    private sealed class Subject : IObservable<string>, IDisposable
    {
        public IObserver<string> Observer { get; private set; }

        public IDisposable Subscribe(IObserver<string> observer)
        {
            Observer = observer;
            return this;
        }

        public void Dispose() => Observer = null;
    }
}
