using ActorReactive.Pages.Sessions;
using Akka.Actor;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class FrameTests : PageTest
{
    private readonly ReactiveVariable<int> _value = new(0);
    private Tab _tab;
    private int _renders;

    [Fact]
    public async Task A_frozen_tab_costs_a_few_frames_and_gets_the_latest_state_on_waking()
    {
        var page = await OpenCounterAsync();
        await FreezeAndWriteAsync(page, 1000);
        Assert.Equal((FrameWindow.BackgroundFrames, FrameWindow.BackgroundFrames + 1), (page.Browser.HeldFrames, _renders));

        page.Browser.IsFrozen = false;
        await page.FlushAsync();

        Assert.Equal(("1000", FrameWindow.BackgroundFrames + 2), (page.Text("p"), _renders));
    }

    [Fact]
    public async Task Input_is_answered_at_once_when_background_changes_have_filled_their_share()
    {
        var page = await OpenCounterAsync();
        await FreezeAndWriteAsync(page, 50);

        await page.ClickAsync("p");

        Assert.Equal(FrameWindow.BackgroundFrames + 1, page.Browser.HeldFrames);
    }

    [Fact]
    public async Task A_tab_that_never_acknowledges_still_has_every_event_run_and_costs_bounded_frames()
    {
        var page = await OpenCounterAsync();
        page.Browser.IsFrozen = true;

        for (var i = 0; i < 100; i++)
        {
            await page.ClickAsync("p");
        }

        Assert.Equal((100, FrameWindow.InputFrames), (_value.Get(), page.Browser.HeldFrames));
    }

    [Fact]
    public async Task After_update_completes_when_the_browser_has_applied_that_change()
    {
        var page = await OpenCounterAsync();
        page.Browser.IsFrozen = true;
        _value.Set(1);
        await page.FlushAsync();

        var applied = _tab.AfterUpdateAsync();
        await page.FlushAsync();
        Assert.False(applied.IsCompleted);

        page.Browser.IsFrozen = false;
        Assert.True(await Soon(applied));
        Assert.Equal("1", page.Text("p"));
    }

    [Fact]
    public async Task Next_frame_waits_for_a_change()
    {
        var page = await OpenCounterAsync();
        var next = _tab.NextFrameAsync();
        await page.FlushAsync();
        Assert.False(next.IsCompleted);

        _value.Set(1);

        Assert.True(await Soon(next));
        Assert.Equal("1", page.Text("p"));
    }

    [Fact]
    public async Task Idle_waits_for_data_behind_a_placeholder()
    {
        var page = await OpenAsync(tab => (_tab = tab) is null ? null : P(Live.Loading(() => $"{_value.Get()}", () => "wait")));
        _value.SetValue(new(0, blocking: true));
        var (idle, update) = (_tab.IdleAsync(), _tab.AfterUpdateAsync());
        await Soon(update);
        await page.FlushAsync();
        Assert.False(idle.IsCompleted);

        _value.Set(5);

        Assert.True(await Soon(idle));
        Assert.Equal("5", page.Text("p"));
    }

    [Fact]
    public async Task Waits_end_cleanly_when_the_tab_goes()
    {
        var page = await OpenCounterAsync();
        page.Browser.IsFrozen = true;
        Task<bool>[] waits = [_tab.AfterUpdateAsync(), _tab.NextFrameAsync(), _tab.IdleAsync()];
        var closed = _tab.Closed;

        await page.DisposeAsync();

        Assert.All(await Soon(Task.WhenAll(waits.Append(_tab.AfterUpdateAsync()))), applied => Assert.False(applied));
        Assert.True(closed.IsCancellationRequested);
    }

    [Fact]
    public async Task A_command_goes_out_with_the_patch_that_creates_its_element()
    {
        var page = await OpenAsync(tab => Div(
            Button().OnClick(() =>
            {
                _value.Set(1);
                tab.Focus("new");
            }),
            _value.Get() == 1 ? Input().Id("new") : null));
        var frames = Record(page);

        await page.ClickAsync("button");

        Assert.Equal(("act", "new"), (Assert.Single(Assert.Single(frames).Commands).Name, page.FocusedId));
        Assert.Single(page.FindAll("#new"));
    }

    [Fact]
    public async Task An_edit_to_the_code_renders_every_region_again_and_keeps_state()
    {
        var wording = "old";
        var page = await OpenAsync(() => P(Live.Region(() => $"{wording} {_value.Get()}")).OnClick(() => _value.Update(n => n + 1)));
        await page.ClickAsync("p");

        wording = "new";
        page.Browser.Session.Actor.Tell(new RenderAll());
        await page.FlushAsync();

        Assert.Equal("new 1", page.Text("p"));
    }

    private Task<PageDriver> OpenCounterAsync() => OpenAsync(tab =>
    {
        (_tab, _renders) = (tab, _renders + 1);
        return P($"{_value.Get()}").OnClick(() => _value.Update(n => n + 1));
    });

    private async Task FreezeAndWriteAsync(PageDriver page, int writes)
    {
        page.Browser.IsFrozen = true;
        for (var i = 1; i <= writes; i++)
        {
            _value.Set(i);
            await Soon(Runtime.AfterFlushAsync());
        }
    }
}
