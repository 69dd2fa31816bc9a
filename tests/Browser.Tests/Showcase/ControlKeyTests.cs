using Microsoft.Playwright;

namespace ActorReactive.Tests;

/// <summary>The keyboard patterns of the WAI-ARIA Authoring Practices, on /controls. What must work at once is tried while the link is down.</summary>
public sealed class ControlKeyTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    [Fact]
    public async Task Menu_tabs_disclosure_tooltip_and_dialog_answer_keys_with_no_server_which_then_catches_up()
    {
        var link = Own(new LinkProxy(Url));
        var tab = await ReadyAsync(OpenAsync($"{link.Url}/controls"));
        link.IsDown = true;
        link.Cut();
        await tab.WaitOfflineAsync();

        await WorkMenuAsync(tab);
        await WorkTabsAsync(tab);
        await WorkDisclosuresAsync(tab);
        await WorkTooltipAsync(tab);
        await WorkDialogAsync(tab);

        link.IsDown = false;
        await tab.EvaluateAsync("dispatchEvent(new Event('online'))");
        await tab.Expect("#list-name").ToHaveTextAsync("Party");
        await tab.Expect("#rename-dialog").ToBeHiddenAsync();
        await tab.Expect("#rename").ToBeFocusedAsync();
        await tab.Expect("#actions [role=menuitemcheckbox]").ToHaveAttributeAsync("aria-checked", "true");
        await tab.Expect("#order [aria-selected=true]").ToHaveTextAsync("Delivery");
        await tab.Expect("details[open]").ToHaveIdAsync("abroad");
        Assert.EndsWith("?tab=delivery", tab.Url);
    }

    [Fact]
    public async Task A_combobox_searches_and_chooses_with_the_focus_in_its_box()
    {
        var tab = await ReadyAsync(VisitSlowlyAsync("/controls"));
        await tab.FocusAsync("#city-text");
        await tab.Keyboard.TypeAsync("ber");
        await tab.Expect("#city-text").ToHaveAttributeAsync("aria-expanded", "true");
        await tab.Expect("#city [role=option]").ToHaveTextAsync(["Berlin", "Bern"]);
        await tab.PressAllAsync("ArrowUp", "ArrowDown", "ArrowDown");
        await tab.Expect($"#{await tab.GetAttributeAsync("#city-text:focus", "aria-activedescendant")}[aria-selected=true]").ToHaveTextAsync("Bern");
        await tab.AssertAccessibleAsync();
        await tab.PressAllAsync("Enter");
        await tab.Expect("#city-options").ToBeHiddenAsync();
        await tab.Expect("#chosen-city").ToHaveTextAsync("Going to Bern.");
        await tab.Expect("#city-text").ToHaveValueAsync("Bern");
        await tab.PressAllAsync("Alt+ArrowDown");
        await tab.Expect("#city-text[aria-expanded=true]:not([aria-activedescendant])").ToBeFocusedAsync();
        await tab.PressAllAsync("x", "Escape");
        await tab.Expect("#city-text").ToHaveAttributeAsync("aria-expanded", "false");
        await tab.PressAllAsync("Tab");
        await tab.Expect("#city-text").ToHaveValueAsync("Bern");
        await tab.ClickAsync("#city-text");
        await tab.ClickAsync("#city [role=option]:text-is('Zürich')");
        await tab.Expect("#city-text:focus").ToHaveValueAsync("Zürich");
    }

    [Fact]
    public async Task A_question_starts_on_the_safe_answer_and_a_toast_goes_by_itself_unless_it_is_an_error()
    {
        await Profile.Clock.InstallAsync();
        var tab = await ReadyAsync(VisitAsync("/controls"));
        await tab.PressAsync("#delete", "Enter");
        await tab.Expect("[role=alertdialog] :focus").ToHaveTextAsync("Cancel");
        await tab.AssertAccessibleAsync();
        await tab.PressAllAsync("Escape");
        await tab.Expect("[role=alertdialog]").ToHaveCountAsync(0);
        await tab.Expect("#list-name").ToHaveTextAsync("Weekly shop");
        await tab.PressAsync("#fail", "Enter");
        await tab.PressAsync("#delete", "Enter");
        await tab.Expect("[role=alertdialog]").ToBeVisibleAsync();
        await tab.PressAllAsync("Tab", "Enter");
        await tab.Expect("#list-name").ToHaveTextAsync("Untitled list");
        await tab.Expect("#delete").ToBeFocusedAsync();
        await tab.Expect("[aria-live] > .ar-toast:visible").ToHaveCountAsync(2);
        await tab.Clock.RunForAsync(6500);
        await tab.Expect(".ar-toast").ToHaveTextAsync(["The printer did not answer."]);
        await tab.PressAsync(".ar-toast button", "Enter");
        await tab.Expect(".ar-toast").ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_pager_keeps_the_focus_at_its_end_a_file_arrives_and_right_to_left_mirrors_the_arrows()
    {
        var tab = await ReadyAsync(VisitAsync("/controls"));
        await tab.PressAsync("#invoices [value='12']", "Enter");
        await tab.PressAsync("#invoices .ar-previous", "Space");
        await tab.Expect("#page-number").ToHaveTextAsync("This is page 11.");
        await tab.PressAsync("#invoices .ar-next", "Enter");
        await tab.Expect("#invoices .ar-next[aria-disabled=true]").ToBeFocusedAsync();

        FilePayload[] files = [new() { Name = "a.txt", MimeType = "text/plain", Buffer = new byte[100_000] }, new() { Name = "b.exe", MimeType = "application/x-msdownload", Buffer = [1] }];
        await tab.SetInputFilesAsync("#receipts-input", files);
        await tab.Expect("#receipts li").ToContainTextAsync(["a.txt Uploaded", "b.exe This type"]);

        await tab.EvaluateAsync("document.dir = 'rtl'");
        await tab.PressAsync("#order [aria-selected=true]", "ArrowLeft");
        await tab.Expect("#order [aria-selected=true]:focus").ToHaveTextAsync("Delivery");
        await tab.PressAsync("#products thead input", "ArrowLeft");
        await tab.Expect("#products :focus").ToHaveTextAsync("Name");
    }

    [Fact]
    public async Task A_page_without_controls_loads_none_of_their_files_and_a_live_link_to_one_with_them_does()
    {
        const string Loaded = "performance.getEntriesByType('resource').filter(entry => entry.name.includes('controls')).length";
        var tab = await VisitAsync("/counter");
        await tab.MarkDocumentAsync();
        Assert.Equal(0, await tab.EvaluateAsync<int>(Loaded));
        await tab.ClickAsync(".sidebar a[href='/controls']");
        await ReadyAsync(Task.FromResult(tab));
        await tab.ClickAsync("#actions-button");
        await tab.AssertAccessibleAsync();
        await tab.ClickAsync("#actions a");
        await tab.ClickAsync("tr.ticket:first-child .ar-more");
        await tab.Expect("[role=menu]:visible > :focus").ToHaveCountAsync(1);
        await tab.AssertNotReloadedAsync();
    }

    /// <summary>Waits until the controls' script has run.</summary>
    internal static async Task<IPage> ReadyAsync(Task<IPage> opening)
    {
        var tab = await opening;
        await tab.WaitForSelectorAsync(".ar-toasts:popover-open", new() { State = WaitForSelectorState.Attached });
        return tab;
    }

    private static async Task ExpectFocusAsync(IPage tab, params (string Key, string Text)[] steps)
    {
        foreach (var (key, text) in steps)
        {
            await tab.Keyboard.PressAsync(key);
            Assert.Equal((key, text), (key, await tab.EvaluateAsync<string>("document.activeElement.ariaLabel || document.activeElement.textContent || document.activeElement.id")));
        }
    }

    private static async Task WorkMenuAsync(IPage tab)
    {
        await tab.FocusAsync("#actions-button");
        await ExpectFocusAsync(tab, ("ArrowUp", "Delete"), ("ArrowDown", "Duplicate"), ("d", "Delete"), ("Home", "Duplicate"), ("End", "Delete"), ("Escape", "Actions"), ("Enter", "Duplicate"));
        await tab.Expect("#actions-button").ToHaveAttributeAsync("aria-expanded", "true");
        await ExpectFocusAsync(tab, ("Tab", "Source"), ("Shift+Tab", "Actions"), ("Space", "Duplicate"), ("ArrowDown", "Pin to the top"), ("ArrowDown", "Share"), ("Enter", "Share"));
        await ExpectFocusAsync(tab, ("ArrowUp", "Pin to the top"), ("Space", "Actions"));
        await tab.Expect("#actions-items").ToBeHiddenAsync();
    }

    private static async Task WorkTabsAsync(IPage tab)
    {
        await tab.FocusAsync("#order [aria-selected=true]");
        await ExpectFocusAsync(tab, ("ArrowLeft", "Note"), ("ArrowRight", "Items"), ("End", "Note"), ("Home", "Items"), ("ArrowRight", "Delivery"), ("Tab", "Tomorrow, between 8 and 10."));
        await tab.Expect("#order [role=tabpanel]:visible").ToHaveCountAsync(1);
    }

    private static async Task WorkDisclosuresAsync(IPage tab)
    {
        await tab.PressAsync("#returns > summary", "Enter");
        await tab.Expect("#returns p").ToBeVisibleAsync();
        await tab.PressAllAsync("Tab", "Space");
        await tab.Expect("details[open]").ToHaveIdAsync("abroad");
    }

    private static async Task WorkTooltipAsync(IPage tab)
    {
        await tab.FocusAsync("#archive");
        await tab.Expect($"#{await tab.GetAttributeAsync("#archive", "aria-describedby")}[role=tooltip]").ToBeInViewportAsync();
        await ExpectFocusAsync(tab, ("Escape", "Archive"));
        await tab.Expect("[role=tooltip]").ToBeHiddenAsync();
        await tab.PressAllAsync("Tab");
        await tab.HoverAsync("#archive");
        await tab.Expect("[role=tooltip]").ToBeVisibleAsync();
        await tab.Mouse.MoveAsync(0, 0);
        await tab.Expect("[role=tooltip]").ToBeHiddenAsync();
    }

    private static async Task WorkDialogAsync(IPage tab)
    {
        await tab.FocusAsync("#rename");
        await ExpectFocusAsync(tab, ("Enter", "new-name"), ("Shift+Tab", "Close"), ("Tab", "new-name"), ("Escape", "Rename"), ("Space", "new-name"));
        await tab.FillAsync("dialog:modal #new-name", "Party");
        await tab.PressAllAsync("Enter");
    }
}
