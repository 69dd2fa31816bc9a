using Microsoft.Playwright;

namespace ActorReactive.Tests;

public sealed class TodoTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    private const string Titles = ".todo-list li label";

    [Fact]
    public async Task Entries_are_trimmed_kept_as_text_and_shown_to_everyone()
    {
        var tab = await StartWithAsync();
        await tab.Expect(".new-todo").ToBeFocusedAsync();
        await tab.Expect(".todoapp .main, .todoapp .footer").ToHaveCountAsync(0);
        var other = await VisitAsync("/todos");

        await AddAsync(tab, "   ", "  <b>milk</b> ");
        await other.Expect(".todo-count").ToHaveTextAsync("1 item left");
        Assert.Equal(["<b>milk</b>"], await other.Locator(Titles).AllTextContentsAsync());
        await AddAsync(other, "eggs");
        await tab.Expect(Titles).ToHaveTextAsync(["<b>milk</b>", "eggs"]);
        await tab.Expect(".todo-count").ToHaveTextAsync("2 items left");
        await tab.Expect(".new-todo").ToHaveValueAsync("");
    }

    [Fact]
    public async Task Items_are_completed_singly_or_together_and_then_cleared()
    {
        var tab = await StartWithAsync("one", "two", "three");
        await tab.Expect(".clear-completed").ToHaveCountAsync(0);
        await tab.CheckAsync(".toggle-all");
        await tab.Expect("li.completed").ToHaveCountAsync(3);
        await tab.Expect(".todo-count").ToHaveTextAsync("0 items left");
        await tab.UncheckAsync(Item(2) + " .toggle");
        await tab.Expect(".toggle-all").Not.ToBeCheckedAsync();
        await tab.CheckAsync(Item(2) + " .toggle");
        await tab.Expect(".toggle-all").ToBeCheckedAsync();
        await tab.UncheckAsync(".toggle-all");
        await tab.Expect("li.completed").ToHaveCountAsync(0);

        await tab.CheckAsync(Item(1) + " .toggle");
        await tab.ClickAsync(".clear-completed");
        await tab.Expect(Titles).ToHaveTextAsync(["two", "three"]);
        await tab.ClickAsync(Item(2) + " .destroy");
        await tab.Expect(Titles).ToHaveTextAsync(["two"]);
    }

    [Fact]
    public async Task An_edit_is_saved_by_Enter_or_blur_dropped_by_Escape_and_deletes_when_empty()
    {
        var tab = await StartWithAsync("one", "two");
        await EditAsync(tab, 1);
        await tab.Expect(Item(1) + " .toggle").ToBeHiddenAsync();
        await tab.Keyboard.TypeAsync(" more  \n");
        await tab.Expect("li.editing").ToHaveCountAsync(0);
        Assert.Equal(["one more", "two"], await tab.Locator(Titles).AllTextContentsAsync());

        await EditAsync(tab, 2);
        await tab.FillAsync(".edit", "dropped");
        await tab.Keyboard.PressAsync("Escape");
        await tab.ClickAsync(".new-todo");
        await EditAsync(tab, 1);
        await tab.FillAsync(".edit", "blurred");
        await tab.ClickAsync(".new-todo");
        await tab.Expect(Titles).ToHaveTextAsync(["blurred", "two"]);

        await EditAsync(tab, 1);
        await tab.FillAsync(".edit", " ");
        await tab.Keyboard.PressAsync("Enter");
        await tab.Expect(Titles).ToHaveTextAsync(["two"]);
    }

    [Fact]
    public async Task The_filter_is_in_the_address_and_follows_Back_and_a_reload()
    {
        var tab = await StartWithAsync("one", "two", "three");
        await tab.MarkDocumentAsync();
        await tab.ClickAsync(".filters >> text=Active");
        await tab.Expect(".filters .selected").ToHaveTextAsync("Active");
        await tab.ClickAsync(Item(2) + " .toggle");
        await tab.Expect(Titles).ToHaveTextAsync(["one", "three"]);
        await tab.ClickAsync(".filters >> text=Completed");
        await tab.Expect(Titles).ToHaveTextAsync(["two"]);
        await tab.GoBackAsync();
        await tab.Expect(Titles).ToHaveTextAsync(["one", "three"]);
        await tab.AssertNotReloadedAsync();
        Assert.Equal($"{Url}/todos/active", tab.Url);
        await tab.ReloadAsync();
        await tab.Expect(Titles).ToHaveTextAsync(["one", "three"]);
    }

    [Fact]
    public async Task Quick_entry_on_a_slow_link_loses_nothing_and_the_last_item_scrolls_into_view()
    {
        await StartWithAsync();
        var tab = await VisitSlowlyAsync("/todos");
        string[] titles = [.. Enumerable.Range(1, 20).Select(n => $"n{n / 2}")];
        await tab.Locator(".new-todo").PressSequentiallyAsync(string.Join('\n', titles) + "\nhalf");
        await tab.Expect(Titles).ToHaveTextAsync(titles);
        await tab.Expect(Item(20)).ToBeInViewportAsync();
        await tab.Expect(".new-todo").ToHaveValueAsync("half");
    }

    [Fact]
    public async Task A_title_that_is_too_long_is_refused_with_the_limit_and_not_lost()
    {
        var tab = await StartWithAsync();
        var title = new string('x', 1001);
        await AddAsync(tab, title);
        await tab.Expect("#problem").ToHaveTextAsync($"A title has at most 1000 characters. You typed: {title}");
        await tab.Expect(Titles).ToHaveCountAsync(0);
    }

    private static string Item(int position) => $".todo-list li:nth-child({position})";

    private static async Task AddAsync(IPage tab, params string[] titles)
    {
        foreach (var title in titles)
        {
            await tab.FillAsync(".new-todo", title);
            await tab.PressAsync(".new-todo", "Enter");
        }
    }

    private static async Task EditAsync(IPage tab, int position)
    {
        await tab.DblClickAsync(Item(position) + " label");
        await tab.Expect(Item(position) + ".editing .edit").ToBeFocusedAsync();
    }

    // Tests share the list, so each empties it first.
    private async Task<IPage> StartWithAsync(params string[] titles)
    {
        var tab = await VisitAsync("/todos");
        if (await tab.Locator(".toggle-all").CountAsync() > 0)
        {
            await tab.Locator(".toggle-all").EvaluateAsync("box => box.checked || box.click()");
            await tab.Expect(".todo-count").ToHaveTextAsync("0 items left");
            await tab.Locator(".clear-completed").DispatchEventAsync("click");
            await tab.Expect(Titles).ToHaveCountAsync(0);
        }

        await AddAsync(tab, titles);
        await tab.Expect(Titles).ToHaveTextAsync(titles);
        return tab;
    }
}
