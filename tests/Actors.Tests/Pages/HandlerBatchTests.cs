using System.Globalization;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

/// <summary>A handler is a batch that its author did not ask for, and ordinary code in it does what it appears to do.</summary>
public sealed class HandlerBatchTests : PageTest
{
    private readonly ReactiveVariable<string> _status = new("idle");
    private readonly ReactiveVariable<int> _count = new(0);

    private IEnumerable<string> Warnings => Logs.Lines.Where(line => line.Level >= LogLevel.Warning).Select(line => line.Message);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Work_that_a_handler_starts_comes_after_its_earlier_writes(bool writesInAsyncMethodAfterAwait)
    {
        Thread work = null;
        var (seen, log) = ("", new ReactiveList<string>());
        var page = await OpenAsync(() => Button("go").OnClick(async () =>
        {
            if (writesInAsyncMethodAfterAwait)
            {
                await Task.Yield();
            }

            await (writesInAsyncMethodAfterAwait ? WriteAsync() : Write());
            (work = new(() =>
            {
                seen = _status.Get();
                _status.Set("done");
                log.Add("second");
            })).Start();

            // The rest of the handler lasts until the work has either finished or has to wait.
            SpinWait.SpinUntil(() => !work.IsAlive || work.ThreadState.HasFlag(ThreadState.WaitSleepJoin));
        }));
        await page.ClickAsync("button");
        await page.WaitForHandlersAsync();
        work.Join();

        Assert.Equal(("working", "done"), (seen, _status.Get()));
        Assert.Equal(["first", "second"], log);

        Task Write()
        {
            _status.Set("working");
            log.Add("first");
            return Task.CompletedTask;
        }

        async Task WriteAsync() => await Write();
    }

    [Fact]
    public async Task A_handler_that_waits_for_its_work_gets_the_answer_and_loses_no_later_write()
    {
        var doubled = new DerivedValue<int>(() => _count.Get() * 2);
        var page = await OpenAsync(() => Button($"{_count.Get()} {_status.Get()}").OnClick(() =>
        {
            _count.Update(n => n + 5);
            Other(() => _count.Update(n => n + doubled.Get()));
            _count.Update(n => n + 1);
            _status.Set($"saw {_count.Get()}");
        }));
        await page.ClickAsync("button");

        Assert.Equal("16 saw 6", page.Text("button"));
        Assert.Empty(Warnings);
    }

    [Fact]
    public async Task Work_started_by_a_loop_comes_after_its_earlier_writes()
    {
        var seen = "";
        await Soon(Runtime.Autorun(() =>
        {
            _status.Set("working");
            Other(() => seen = _status.Get());
        }).FirstRun);

        Assert.Equal("working", seen);
    }

    [Fact]
    public async Task A_batch_inside_a_handler_stays_whole_and_work_that_overtakes_it_is_logged()
    {
        var seen = "";
        var page = await OpenAsync(() => Button("go").OnClick(() => ReactiveScope.Batch(() =>
        {
            _status.Set("half");
            Other(() => seen = _status.Get());
            _status.Set("whole");
        })));
        await page.ClickAsync("button");

        Assert.Equal(("idle", "whole"), (seen, _status.Get()));
        Assert.Contains("Start the task after it", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("variable")]
    [InlineData("entry")]
    [InlineData("position")]
    [InlineData("verdict")]
    public async Task An_update_that_a_handler_loses_is_logged_once_with_the_cure(string kind)
    {
        var (votes, rows) = (new ReactiveDictionary<int, int>([new(0, 0)], name: "votes"), new ReactiveList<int>([1, 2, 3, 4], name: "rows"));
        var page = await OpenAsync(() => Button("go").OnClick(() =>
        {
            var (count, vote, seat, row) = (_count.Get(), votes[0], votes.Count, rows.IndexOf(3));
            Other(() =>
            {
                _count.Update(n => n + 1);
                votes.AddOrUpdate(0, 0, n => n + 1);
                votes.Add(seat, 0);
                rows.RemoveAt(0);
            });
            Action write = kind switch
            {
                "variable" => () => _count.Set(count + 1),
                "entry" => () => votes[0] = vote + 1,
                "position" => () => rows.Update(row, n => n),
                _ => () => votes.TryAdd(seat, 1),
            };
            write();
        }));
        await page.ClickAsync("button");
        await page.ClickAsync("button");

        Assert.Matches($"{(kind == "variable" ? "_count" : kind == "position" ? "rows" : "votes")} .*Update.*Transaction", Assert.Single(Warnings));
    }

    [Fact]
    public async Task Updates_blind_writes_and_transactions_are_not_taken_for_lost_updates()
    {
        var votes = new ReactiveDictionary<int, int>([new(0, 0), new(1, 0)]);
        var page = await OpenAsync(() => Button("go").OnClick(() =>
        {
            var (_, vote) = (_count.Get(), votes[0]);
            Other(() =>
            {
                votes[1] = 5;
                _count.Set(10);
                _status.Set("theirs");
            });
            _status.Set("mine");
            votes[0] = vote + 1;
            _count.Update(n => n + 1);
            ReactiveScope.Transaction(() => _count.Set(_count.Get() + 1));
        }));
        await page.ClickAsync("button");

        Assert.Equal((12, "mine", 1, 5), (_count.Get(), _status.Get(), votes[0], votes[1]));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(17)]
    public async Task One_tabs_culture_reaches_no_other_however_many_read_a_value(int germanTabs)
    {
        var price = new ReactiveVariable<decimal>(1);
        DerivedValue<string> madeOutside = new(Format), madeByTab = null;
        List<PageDriver> tabs = [];
        foreach (var culture in Enumerable.Repeat("de-DE", germanTabs).Append("en-US"))
        {
            tabs.Add(await OpenAsync(_ => P($"{madeOutside.Get()} {(madeByTab ??= new(Format)).Get()} {Statics.Price.Get()}"), new() { Culture = new(culture) }));
        }

        price.Set(1234.5m);
        await Task.WhenAll(tabs.Select(tab => tab.FlushAsync()));

        var neutral = Format();
        Assert.All(tabs[..^1], tab => Assert.Equal($"{neutral} 1.234,50 {neutral}", tab.Text("p")));
        Assert.Equal($"{neutral} 1,234.50 {neutral}", tabs[^1].Text("p"));

        string Format() => price.Get().ToString("N2", CultureInfo.CurrentCulture);
    }

    [Theory]
    [InlineData("task")]
    [InlineData("status")]
    [InlineData("async value")]
    public async Task A_render_that_begins_a_load_each_time_fails_with_the_cure(string kind)
    {
        var (loads, runtime) = (0, Runtime);
        var isOn = new ReactiveVariable<bool>(false);
        await OpenAsync(() => P(!isOn.Get() ? "" : kind switch
        {
            "task" => LoadAsync().ToReactive().Get(),
            "status" => $"{LoadAsync().ToReactive().IsCompleted}",
            _ => new AsyncDerivedValue<string>(runtime, _ => LoadAsync()).Get(),
        }));
        isOn.Set(true);

        Assert.Contains("ReactiveScope.Pin", (await Logs.WaitForAsync("never sees a result")).Exception.Message);
        Assert.InRange(loads, 2, 6);

        async Task<string> LoadAsync()
        {
            Interlocked.Increment(ref loads);
            await runtime.AfterFlushAsync().ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            return "loaded";
        }
    }

    [Fact]
    public async Task A_render_that_follows_one_task_after_another_is_left_alone()
    {
        var request = new ReactiveVariable<TaskCompletionSource<int>>(new TaskCompletionSource<int>());
        var page = await OpenAsync(() => P($"{request.Get().Task.ToReactive().GetValue().Result}"));
        for (var i = 1; i <= 10; i++)
        {
            var previous = request.Get();
            request.Set(new());
            previous.SetResult(i);
            await page.FlushAsync();
        }

        request.Get().SetResult(11);
        await page.FlushAsync();
        Assert.Equal("11", page.Text("p"));
        Assert.Empty(Warnings);
    }

    [Fact]
    public async Task In_development_a_read_after_the_first_await_of_an_async_value_is_logged_once()
    {
        EnvironmentName = Environments.Development;
        var value = new AsyncDerivedValue<string>(Runtime, async _ =>
        {
            var count = _count.Get();
            await Task.Yield();
            return $"{count} {ReactiveScope.Untracked(_count.Get)} {_status.Get()} {_status.Get()}";
        }, "summary");

        Assert.Equal("0 0 idle idle", await Soon(value.GetAsync()));
        Assert.Matches("summary .* read _status .* before the first await", Assert.Single(Warnings));
    }

    [Fact]
    public async Task Pages_loops_and_endpoints_work_when_Akka_checks_that_creators_can_be_serialised()
    {
        Hocon = "akka.actor.serialize-creators = on\nakka.actor.serialize-messages = on";
        var doubled = new DerivedValue<int>(() => _count.Get() * 2);
        var page = await OpenAsync(() => P($"{doubled.Get()}"));
        await Soon(Runtime.Autorun(() => _status.Set($"{doubled.Get()}")).FirstRun);
        await Akka.Actor.Futures.Ask<GraphProtocol.Current<int>>(Runtime.ActorOf(_count), new GraphProtocol.Write<int>(2), TimeSpan.FromSeconds(20));
        await page.FlushAsync();

        Assert.Equal(("4", "4"), (page.Text("p"), _status.Get()));
    }

    private static void Other(Action action)
    {
        var thread = new Thread(() => action());
        thread.Start();
        thread.Join();
    }

    private static class Statics
    {
        public static readonly DerivedValue<string> Price = new(() => 1234.5m.ToString("N2", CultureInfo.CurrentCulture));
    }
}
