using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using ActorReactive.Dom;
using ActorReactive.Tests.Pages;

#nullable enable
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Forms;

public sealed class RowAndCheckTests : PageTest
{
    private readonly ReactiveForm<Basket> _form = new(new([new("a", 1), new("b", 2), new("c", 3)], ["x"]));
    private readonly List<Basket> _submitted = [];

    [Fact]
    public async Task Typed_text_and_messages_move_with_their_row_and_go_with_it()
    {
        var page = await OpenBasketAsync();
        await page.TypeAsync("li:nth-child(3) [name$=Count]", "many");
        await page.ClickAsync("li:nth-child(3) .up");
        await page.ClickAsync("li:nth-child(1) .remove");
        Assert.Equal(["c", "many", "b", "2"], page.FindAll("li input").Select(box => box.Attribute("value")));
        Assert.Single(page.FindAll("li:nth-child(1) [aria-invalid]"));

        await page.ClickAsync("li:nth-child(1) .remove");
        await page.ClickAsync("#add");
        await SubmitAsync(page);
        Assert.Equal(("basket-items-3-name", "The Name field is required."), (page.FocusedId, page.Text("#basket-items-3-name-error")));
        await page.TypeAsync("#basket-items-3-name", "d");
        await page.TypeAsync("#basket-tags-0", "y");
        await SubmitAsync(page);
        Assert.Equal([new("b", 2), new("d", 1)], Assert.Single(_submitted).Items);
        Assert.Equal(["y"], _submitted[0].Tags);
    }

    [Fact]
    public async Task Events_from_before_a_removal_reach_the_row_that_the_user_saw()
    {
        var page = await OpenBasketAsync();
        page.Browser.IsFrozen = true;
        await page.ClickAsync("li:nth-child(1) .remove");
        await page.ClickAsync("li:nth-child(1) .remove");
        await page.TypeAsync("li:nth-child(2) [name$=Count]", "9");
        await page.ClickAsync("li:nth-child(3) .up");
        Assert.Equal([new("c", 3), new("b", 9)], _form.Model.Items);
    }

    [Fact]
    public async Task Rows_that_the_form_does_not_show_are_not_validated()
    {
        _form.Reset(new([new("", 1)], []));
        await SubmitAsync(await OpenAsync(() => _form.Form(_submitted.Add, Button().Id("save"))));
        Assert.Single(_submitted);
    }

    [Fact]
    public async Task A_slow_answer_about_an_earlier_value_is_cancelled_and_the_submit_waits_for_the_present_one()
    {
        List<(string Name, TaskCompletionSource<string?> Answer, CancellationToken Token)> asked = [];
        _form.Reset(new([new("a", 1)], ["x"]));
        _form.Check(basket => basket.Items[0].Name, (name, token) =>
        {
            asked.Add((name, new(), token));
            return asked[^1].Answer.Task;
        });
        var page = await OpenBasketAsync();
        await page.TypeAsync("[name$=Name]", "old");
        await page.TypeAsync("[name$=Name]", "new");
        await page.ClickAsync("#save");
        Assert.Single(page.FindAll("[aria-busy]"));
        await page.FireAsync("[name$=Name]", "input", new { value = "newer" });
        asked[0].Answer.SetResult("Taken.");
        asked[1].Answer.SetResult(null);
        await page.FlushAsync();
        Assert.Equal(["old", "new", "newer"], asked.Select(question => question.Name));
        Assert.True(asked[0].Token.IsCancellationRequested);
        Assert.Empty(_submitted);

        asked[2].Answer.SetResult(null);
        await page.WaitForHandlersAsync();
        Assert.Equal("newer", Assert.Single(_submitted).Items[0].Name);
    }

    [Fact]
    public async Task A_check_that_fails_stops_the_submit()
    {
        _form.Check(basket => basket.Tags, (_, _) => throw new IOException("The directory is away."));
        var page = await OpenBasketAsync();
        await SubmitAsync(page);
        Assert.Equal((0, "Something went wrong."), (_submitted.Count, page.Notice));
    }

    private static async Task SubmitAsync(PageDriver page)
    {
        await page.ClickAsync("#save");
        await page.WaitForHandlersAsync();
    }

    private Task<PageDriver> OpenBasketAsync() => OpenAsync(() => _form.Form(
        _submitted.Add,
        Ul(_form.Rows(basket => basket.Items, row => Li(
            _form.Field(basket => basket.Items[row.Index].Name),
            _form.Field(basket => basket.Items[row.Index].Count),
            Button().Type("button").Class("up").OnClick(row.MoveUp),
            Button().Type("button").Class("remove").OnClick(row.Remove)))),
        _form.Input(basket => basket.Tags[0]),
        Button().Type("button").Id("add").OnClick(() => _form.AddRow(basket => basket.Items, new Item("", 1))),
        Button().Id("save")));

    private sealed record Item([Required] string Name, int Count);

    private sealed record Basket(ImmutableList<Item> Items, string[] Tags);
}
