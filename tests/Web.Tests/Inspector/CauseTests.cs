using System.Runtime.CompilerServices;
using ActorReactive.Web.Inspection.Recording;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Inspection;

[Collection(nameof(InspectorTest))]
public sealed class CauseTests : InspectorTest
{
    private readonly ReactiveVariable<int> _a = new(0);
    private readonly ReactiveVariable<int> _b = new(0);

    [Fact]
    public async Task A_frame_names_the_variable_its_value_the_event_and_the_line_in_this_tab_and_in_another()
    {
        var line = 0;
        var page = await OpenAsync(() => Div($"{_a.Get()} {_b.Get()}", Button().Id("inc").OnClick(() => { _a.Set(5); line = Line(); })));
        var other = await OpenAsync(() => P(Live.Region(() => $"{_a.Get()}")));

        await page.ClickAsync("#inc");

        Assert.Equal($"_a = 5 by click on button#inc at CauseTests.cs:{line}", LastCause(await InspectAsync(page)));
        Assert.Equal($"_a = 5 by click on button#inc in page 1 at CauseTests.cs:{line}", LastCause(await InspectAsync(other)));
    }

    [Fact]
    public async Task A_change_is_traced_through_ten_thousand_derived_values_to_the_one_variable_that_changed()
    {
        var end = new DerivedValue<int>(() => _a.Get() + _b.Get());
        for (var i = 0; i < 10_000; i++)
        {
            var previous = end;
            end = new(() => previous.Get(), $"step {i}");
        }

        var page = await OpenAsync(() => P($"{end.Get()}"));
        _a.Set(1);
        await page.FlushAsync();
        _b.Set(2);

        Assert.Matches(@"^_b = 2 by code outside any page at CauseTests\.cs:\d+ through step 9999$", LastCause(await InspectAsync(page)));
    }

    [Fact]
    public async Task A_loops_write_names_the_loop_and_the_click_behind_it()
    {
        var page = await OpenAsync(() => P($"{_b.Get()}").Class("total wide").OnClick(() => _a.Set(1)));
        using var loop = Site.Runtime.Autorun(() => _b.Set(_a.Get() * 2), "doubler");
        await page.FlushAsync();

        await page.ClickAsync("p");

        Assert.Contains(Texts(await InspectAsync(page), "#frames .write"), cause => cause.StartsWith("_b = 2 by the loop doubler (CauseTests.cs:", StringComparison.Ordinal) && cause.Contains("), after click on p.total"));
    }

    [Fact]
    public async Task A_write_after_an_await_is_not_blamed_on_a_later_event()
    {
        var gate = new TaskCompletionSource();
        var page = await OpenAsync(() => Div($"{_a.Get()}", Button().Id("other").OnClick(() => { }), Button().Id("slow").OnClick(async () =>
        {
            await gate.Task;
            _a.Set(1);
        })));
        await page.ClickAsync("#slow");
        await page.ClickAsync("#other");
        gate.SetResult();
        await page.WaitForHandlersAsync();

        var causes = Texts(await InspectAsync(page), "#frames .cause");
        Assert.StartsWith("_a = 1 by a callback or an awaiting handler at CauseTests.cs:", causes[0]);
        Assert.Equal("click on button#other, which changed nothing that this page reads", causes[1]);
    }

    [Fact]
    public async Task A_render_that_changed_nothing_has_its_own_row_and_is_no_cause_of_the_next_frame()
    {
        var page = await OpenAsync(() => P($"{_a.Get() / 10} {_b.Get()}"));
        _a.Set(1);
        await page.FlushAsync();
        _b.Set(1);

        var inspector = await InspectAsync(page);

        Assert.Equal(["2", "no change", "1", "HTML"], Texts(inspector, "#frames button"));
        Assert.Equal(["_b", "_a"], Texts(inspector, "#frames .variable"));
    }

    [Fact]
    public async Task A_frame_that_was_held_back_as_a_draft_has_all_of_its_causes()
    {
        var page = await OpenAsync(() => P($"{_a.Get()} {_b.Get()}"));
        ReactiveScope.Batch(() =>
        {
            _a.Set(1);
            _b.SetValue(new(0, null, true));
        });
        await page.FlushAsync();
        _b.Set(2);

        Assert.Equal(["_a", "_b"], Texts(await InspectAsync(page), "#frames tbody tr:first-child .variable").Order());
    }

    [Fact]
    public async Task The_frames_kept_and_the_writes_of_each_are_bounded()
    {
        var cells = Enumerable.Range(0, 100).Select(_ => new ReactiveVariable<int>(0)).ToList();
        var page = await OpenAsync(() => P($"{cells.Sum(cell => cell.Get())}").OnClick(() => cells.ForEach(cell => cell.Update(n => n + 1))));
        for (var i = 0; i <= PageRecorder.MaxFrames; i++)
        {
            await page.ClickAsync("p");
        }

        var inspector = await InspectAsync(page);

        Assert.Equal((PageRecorder.MaxFrames, 6), (inspector.FindAll("#frames tbody tr").Count, inspector.FindAll("#frames tbody tr:first-child .write").Count));
        Assert.EndsWith("and more", LastCause(inspector));
    }

    private static int Line([CallerLineNumber] int line = 0) => line;
}
