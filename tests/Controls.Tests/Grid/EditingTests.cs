using System.ComponentModel.DataAnnotations;
using System.Globalization;
using ActorReactive.Tests.Rigs;

namespace ActorReactive.Tests.Grid;

public sealed class EditingTests(Application app) : GridTest(app)
{
    [Theory]
    [InlineData(Kind.List)]
    [InlineData(Kind.Query)]
    [InlineData(Kind.Live)]
    public async Task A_saved_cell_shows_its_new_value(Kind kind)
    {
        var page = await OpenGridAsync(kind);
        await page.Grid().EditAsync(1, "Item", "Buns");
        Assert.Equal(page.Find(".ar-editor input").ElementId, page.FocusedId);
        await page.Grid().SaveAsync();
        await page.Grid().EditAsync(0, "Stage", "In transit");
        await page.Grid().SaveAsync();
        Assert.Equal(("Buns", "In transit"), (page.Grid().Column("Item")[1], page.Grid().Column("Stage")[0]));
        Assert.Empty(page.FindAll(".ar-editor"));
    }

    [Theory]
    [InlineData(Kind.List)]
    [InlineData(Kind.Live)]
    public async Task A_change_by_someone_else_renders_that_row_alone_and_keeps_my_selection_and_my_edit(Kind kind)
    {
        var page = await OpenGridAsync(kind);
        await page.Grid().ToggleRowAsync(2);
        await page.Grid().EditAsync(2, "Item", "Half typ");
        Rendered.Clear();
        await ChangeAsync(3, order => order.Amount = 77);
        await page.WaitUntilAsync(() => page.Grid().Column("Amount")[2] == "77");
        Assert.Equal([3], Rendered);
        Assert.Equal("Half typ", page.Value("tr[aria-selected=true] .ar-editor input"));
        Assert.Equal("", page.Text(".ar-clash"));
    }

    [Fact]
    public async Task A_change_to_the_cell_that_I_edit_is_shown_before_I_replace_it()
    {
        var page = await OpenGridAsync(Kind.Live);
        await page.Grid().EditAsync(0, "Item", "Mine");
        await ChangeAsync(1, order => order.Item = "Theirs");
        await page.WaitUntilAsync(() => page.Text(".ar-clash").Contains("“Theirs”"));
        Assert.Equal("Mine", page.Value(".ar-editor input"));
        await page.Grid().SaveAsync();
        Assert.Equal("Mine", page.Grid().Column("Item")[0]);
    }

    [Fact]
    public async Task An_editor_that_I_left_untouched_does_not_undo_a_change_by_someone_else()
    {
        var page = await OpenGridAsync(Kind.List);
        await page.FireAsync(".ar-rows > :first-child > :nth-child(3)", "dblclick");
        await ChangeAsync(1, order => order.Item = "Theirs");
        await page.FlushAsync();
        await page.Grid().SaveAsync();
        Assert.Equal("Theirs", page.Grid().Column("Item")[0]);
    }

    [Fact]
    public async Task A_row_that_I_edit_stays_when_a_change_pushes_it_off_the_page()
    {
        var page = await OpenGridAsync(Kind.Live, grid => grid with { Sort = "id" });
        await page.Grid().SortAsync("Amount");
        await page.Grid().EditAsync(4, "Item", "Kept");
        await ChangeAsync(12, order => order.Amount = 0);
        await page.WaitUntilAsync(() => Ids(page) == "1 5 9 12 6 2");
        await page.Grid().SaveAsync();
        Assert.Equal(("1 5 9 12 2", "Kept"), (Ids(page), Orders[5].Item));
    }

    [Fact]
    public async Task Unsaved_text_is_not_dropped_for_another_cell_but_Escape_drops_it()
    {
        var page = await OpenGridAsync(Kind.List);
        await page.Grid().EditAsync(0, "Item", "Unsaved");
        await page.FireAsync(".ar-rows > :last-child > :nth-child(3)", "dblclick");
        Assert.Equal("Unsaved", page.Value(".ar-rows > :first-child .ar-editor input"));
        await page.PressAsync(".ar-editor input", "Escape");
        Assert.Equal("Apples", page.Grid().Column("Item")[0]);
    }

    [Theory]
    [InlineData("Amount", "1,5", "Ganze Zahl")]
    [InlineData("Amount", "1.000", "between 0 and 500")]
    [InlineData("Item", "", "required")]
    public async Task Text_that_does_not_parse_or_breaks_a_rule_of_the_property_stays_with_a_message(string column, string text, string message)
    {
        var page = await OpenGridAsync(Kind.List, options: new() { Culture = CultureInfo.GetCultureInfo("de-DE") });
        await page.Grid().EditAsync(0, column, text);
        await page.Grid().SaveAsync();
        Assert.Contains(message, page.Text(".ar-editor .ar-error"));
        Assert.Equal((text, 0, "Apples"), (page.Value(".ar-editor input"), Orders[0].Amount, Orders[0].Item));
    }

    [Fact]
    public async Task A_save_can_refuse_with_a_message_and_an_object_changed_in_place_shows()
    {
        GridColumn<Order>[] columns = [new EditableColumn<Order, string>(order => order.Item, (order, item) => order.Item = item == "Taken" ? throw new ValidationException("That one is taken.") : item)];
        var page = await OpenGridAsync(Kind.List, grid => grid with { Columns = columns });
        await page.Grid().EditAsync(0, "Item", "Taken");
        await page.Grid().SaveAsync();
        Assert.Equal("That one is taken.", page.Text(".ar-editor .ar-error"));
        await page.TypeAsync(".ar-editor input", "Free");
        await page.Grid().SaveAsync();
        Assert.Equal("Free", page.Grid().Column("Item")[0]);
    }

    [Fact]
    public async Task A_tick_renders_its_row_alone_and_the_selection_outlasts_paging()
    {
        var page = await OpenGridAsync(Kind.List);
        Rendered.Clear();
        await page.Grid().ToggleRowAsync(1);
        Assert.Equal([2], Rendered);
        Assert.Single(page.FindAll("thead [data-mixed]"));
        await page.Grid().NextPageAsync();
        await page.ClickAsync("thead .ar-tick input");
        Assert.Equal([2, 6, 7, 8, 9, 10], Selected.Order());
        Assert.Equal("6 selected", page.Text(".ar-selection [role=status]"));
        await page.ClickAsync("thead .ar-tick input");
        Assert.Equal([2], Selected);
    }
}
