using ActorReactive.Dom;
using ActorReactive.Tests.Examples.Features;
using ActorReactive.Tests.Pages;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Measuring;

public sealed class MeasurementTests : PageTest
{
    [Fact]
    public async Task The_browser_is_asked_for_a_value_only_while_a_render_reads_it()
    {
        var page = await PageDriver.OpenAsync<PanelPage>(Runtime);
        await AskedAsync(page, "hover");
        await ReportAsync(page, new { hover = 1 });
        await AskedAsync(page, "offsetWidth hover");
        await ReportAsync(page, new { hover = 1, offsetWidth = 320 });
        Assert.Equal("320 px wide", page.Text("p"));
        await ReportAsync(page, new { hover = 0, offsetWidth = 320 });
        await AskedAsync(page, "hover");
    }

    [Fact]
    public async Task A_loop_is_a_reader_too_even_of_a_disabled_control_and_junk_does_not_reach_it()
    {
        var (box, seen) = (new Measurements(), new List<double>());
        var page = await OpenAsync(() => Div(Textarea().Disabled().Id("box").Measure(box)));
        await AskedAsync(page, null, "#box");
        var loop = Runtime.Autorun(() => seen.Add(box.ScrollTop));
        await AskedAsync(page, "scrollTop", "#box");
        foreach (var detail in new object[] { new { scrollTop = 12.5 }, new { scrollTop = "far" }, new[] { 1 }, null })
        {
            await ReportAsync(page, detail, "#box");
        }

        Assert.Equal([0, 12.5], seen);
        Assert.Null(page.Notice);
        loop.Stop();
        await AskedAsync(page, null, "#box");
    }

    private static Task AskedAsync(PageDriver page, string names, string selector = "section") => page.WaitUntilAsync(() => page.Find(selector).Attribute("data-measure") == names);

    private static Task ReportAsync(PageDriver page, object detail, string selector = "section") => page.FireAsync(selector, "measure", new { detail });
}
