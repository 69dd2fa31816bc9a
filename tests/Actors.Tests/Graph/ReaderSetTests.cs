using ActorReactive.Graph.Readers;
using ActorReactive.Graph.Runs;

namespace ActorReactive.Tests;

/// <summary>The test plays the owning actor: its messages go to the test kit's probe.</summary>
public sealed class ReaderSetTests : GraphTest, IAsyncLifetime
{
    private ReaderSet _set;

    public Task InitializeAsync() => Task.FromResult(_set = new(Runtime.Graph, TestActor));

    public Task DisposeAsync()
    {
        _set.Dispose();
        return Task.CompletedTask;
    }

    [Fact]
    public void A_pass_finds_every_stale_reader_once_without_waiting_for_a_message()
    {
        ReactiveVariable<int> a = new(0), b = new(0), c = new(0);
        var parity = new DerivedValue<int>(() => a.Get() % 2);
        var (both, onlyB, onlyC, even) = (Read(() => a.Get() + b.Get()), Read(b.Get), Read(c.Get), Read(parity.Get));

        ReactiveScope.Batch(() =>
        {
            a.Set(2);
            b.Set(1);
        });

        Assert.Equal([both, onlyB], Stale());
        a.Set(3);
        c.Set(1);
        Assert.Equal([onlyC, even], Stale());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void One_change_among_many_variables_is_found_however_much_else_was_written(int otherWrites)
    {
        var variables = Enumerable.Range(0, 500).Select(value => new ReactiveVariable<int>(value)).ToList();
        var readers = variables.ConvertAll(variable => Read(variable.Get));
        var other = new ReactiveVariable<int>(-1);

        variables[123].Set(-1);
        for (var i = 0; i < otherWrites; i++)
        {
            other.Set(i);
        }

        Assert.Equal([readers[123]], Stale());
    }

    [Fact]
    public void Runs_see_the_pinned_snapshot_while_a_batch_between_them_sees_the_latest()
    {
        var variable = new ReactiveVariable<int>(1);
        using (_set.BeginPass())
        {
            variable.Set(2);

            Assert.True(WriteBatch.Run(variable, static variable => variable.Set(variable.Get() + 1)));
            Assert.False(WriteBatch.Run(variable, static variable => variable.Set(3)));
            Assert.Equal(1, _set.Run(new Part(), variable, static variable => variable.Get()).Result);
        }

        ExpectMsg<GraphProtocol.Invalidate>();
    }

    [Fact]
    public void A_write_while_rendering_is_returned_as_an_error_that_says_what_to_do()
    {
        var variable = new ReactiveVariable<int>(1);
        using var pass = _set.BeginPass();
        var result = _set.Run(new Part(), 0, _ =>
        {
            variable.Set(2);
            return 0;
        });

        Assert.Contains("must not write variables while rendering", Assert.IsType<InvalidOperationException>(result.Exception).Message);
        Assert.Equal(1, variable.Get());
    }

    [Fact]
    public async Task An_owner_that_does_not_render_gets_no_more_messages_and_holds_up_no_flush()
    {
        var variable = new ReactiveVariable<int>(0);
        var reader = Read(variable.Get);
        variable.Set(1);
        var calls = 0;
        Assert.True(_set.Receive(await ExpectMsgAsync<GraphProtocol.Invalidate>(), () => calls++));

        await Write(variable, 2);
        await Write(variable, 3);

        Assert.False(HasMessages);
        Assert.Equal(1, calls);
        Assert.Equal([reader], Stale());
        Assert.False(_set.Receive("other", () => calls++));
    }

    [Fact]
    public async Task A_million_writes_leave_one_message_and_disposing_releases_the_flush()
    {
        var variable = new ReactiveVariable<int>(0);
        Read(variable.Get);
        for (var i = 1; i <= 1_000_000; i++)
        {
            variable.Set(i);
        }

        await ExpectMsgAsync<GraphProtocol.Invalidate>();
        var flush = Flush();
        Assert.False(flush.IsCompleted);
        _set.Dispose();
        await flush;
        await Flush();

        Assert.False(HasMessages);
        Assert.Empty(variable.Node.Ports);
    }

    [Fact]
    public async Task A_removed_reader_is_not_reported_and_its_source_is_forgotten()
    {
        var variable = new ReactiveVariable<int>(0);
        _set.Remove(Read(variable.Get));
        Assert.Empty(Stale());
        await Write(variable, 1);

        Assert.Empty(Stale());
        Assert.Empty(variable.Node.Ports);
    }

    [Fact]
    public void A_derived_value_behind_a_guard_that_turned_false_is_not_computed()
    {
        var number = new ReactiveVariable<int>(1);
        var runs = 0;
        var guard = new DerivedValue<bool>(() => number.Get() > 0);
        var guarded = new DerivedValue<int>(() => ++runs + number.Get());
        var reader = Read(() => guard.Get() ? guarded.Get() : 0);

        number.Set(0);

        Assert.Equal([reader], Stale());
        Assert.Equal(1, runs);
    }

    [Fact]
    public void Each_reader_has_its_own_pins_and_is_stale_once_after_it_unblocks()
    {
        var data = new ReactiveVariable<int>(new ReactiveValue<int>(0, true));
        var pins = 0;
        Part first = new(), second = new();
        Assert.Equal([new(1, null, true), new(2, null, true)], Run(first, second));

        data.Set(10);
        Assert.Equal([new(11, null, false), new(12, null, false)], Run([.. Stale()]));
        Assert.Equal([new(13, null, false), new(14, null, false)], Run([.. Stale()]));
        Assert.Empty(Stale());

        RunResult<int>[] Run(params Reader[] readers)
        {
            using var pass = _set.BeginPass();
            var results = Array.ConvertAll(readers, reader => _set.Run(reader, data, data => ReactiveScope.Pin("key", () => ++pins) + data.Get()));
            return results;
        }
    }

    private Part Read(Func<int> body)
    {
        var reader = new Part();
        using var pass = _set.BeginPass();
        Assert.Null(_set.Run(reader, body, static body => body()).Exception);
        return reader;
    }

    private List<Reader> Stale()
    {
        var stale = new List<Reader>();
        using var pass = _set.BeginPass();
        _set.FindStale(stale);
        return stale;
    }

    private sealed class Part : Reader;
}
