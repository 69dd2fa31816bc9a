using Microsoft.Extensions.Time.Testing;

namespace ActorReactive.Tests;

public sealed class ClockTests : GraphTest
{
    private static readonly DateTimeOffset Start = new(2030, 1, 1, 12, 0, 20, TimeSpan.Zero);
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    private readonly FakeTimeProvider _time = new(Start);
    private readonly ReactiveClock _clock;

    public ClockTests() => _clock = new(_time);

    [Fact]
    public async Task Minutes_ago_reruns_only_when_its_text_changes()
    {
        var seen = await Observe(() => _clock.HasPassed(Start.AddMinutes(3)) ? "a while ago" : $"{_clock.Since(Start, Minute).TotalMinutes} minutes ago");
        await Advance(seconds: 600, step: 10);

        Assert.Equal(["0 minutes ago", "1 minutes ago", "2 minutes ago", "a while ago"], seen);
    }

    [Fact]
    public async Task The_time_is_rounded_down_and_a_countdown_is_rounded_up_and_stops_at_zero()
    {
        var now = await Observe(() => _clock.Now(Minute));
        var left = await Observe(() => _clock.Until(Start.AddSeconds(25), TimeSpan.FromSeconds(10)).TotalSeconds);
        await Advance(seconds: 60, step: 1);

        Assert.Equal([Start.AddSeconds(-20), Start.AddSeconds(40)], now);
        Assert.Equal([30, 20, 10, 0], left);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_loop_that_copies_the_time_runs_for_ever(bool throughDerivedValue)
    {
        ReactiveVariable<DateTimeOffset> now = new(), copy = new();
        Func<DateTimeOffset> read = () => _clock.Now(TimeSpan.FromSeconds(1));
        read = throughDerivedValue ? new DerivedValue<DateTimeOffset>(read).Get : read;
        ReactiveLoop[] loops = [Runtime.Autorun(() => now.Set(read())), Runtime.Autorun(() => copy.Set(now.Get()))];
        await Flush();
        await Advance(seconds: 1100, step: 1);

        Assert.Equal(Start.AddSeconds(1100), copy.Get());
        Assert.DoesNotContain(loops, loop => loop.Completion.IsCompleted);
    }

    [Fact]
    public async Task A_deadline_years_away_changes_exactly_on_time()
    {
        var deadline = Start.AddYears(3);
        var seen = await Observe(() => (_clock.HasPassed(deadline), _clock.HasPassed(DateTimeOffset.MaxValue)));
        await Change(() => _time.SetUtcNow(deadline.AddMilliseconds(-1)));
        Assert.Single(seen);
        await Change(() => _time.Advance(TimeSpan.FromMilliseconds(1)));

        Assert.Equal([(false, false), (true, false)], seen);
    }

    [Fact]
    public async Task The_time_is_fixed_for_a_run_that_then_repeats_if_it_was_overtaken()
    {
        var seen = await Observe(() =>
        {
            var before = _clock.Since(Start, Minute).Minutes;
            _time.SetUtcNow(Start + Minute);
            return (before, _clock.Since(Start, Minute).Minutes, _clock.HasPassed(Start.AddSeconds(30)));
        });

        Assert.Equal([(0, 0, false), (1, 1, true)], seen);
    }

    [Fact]
    public void A_derived_value_that_nobody_observes_still_notices_the_time()
    {
        var expired = new DerivedValue<bool>(() => _clock.HasPassed(Start + Minute));
        Assert.False(expired.Get());
        CollectGarbage();
        _time.Advance(Minute);
        Assert.True(expired.Get());
    }

    [Fact]
    public async Task The_runtimes_clock_follows_real_time()
    {
        var deadline = DateTimeOffset.UtcNow.AddMilliseconds(50);
        var seen = await Runtime.ToAsyncEnumerable(() => Runtime.Clock.HasPassed(deadline)).FirstAsync(passed => passed).AsTask().WaitAsync(Patience);

        Assert.True(seen && DateTimeOffset.UtcNow >= deadline);
        Assert.Throws<ArgumentOutOfRangeException>(() => Runtime.Clock.Now(TimeSpan.Zero));
    }

    private async Task Advance(int seconds, int step)
    {
        for (var passed = 0; passed < seconds; passed += step)
        {
            await Change(() => _time.Advance(TimeSpan.FromSeconds(step)));
        }
    }
}
