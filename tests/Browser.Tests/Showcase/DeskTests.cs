namespace ActorReactive.Tests;

public sealed class DeskTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    [Fact]
    public async Task A_ticket_made_in_one_tab_shows_in_another_which_keeps_its_selection_and_its_edit()
    {
        var (list, editor) = (await ControlKeyTests.ReadyAsync(VisitAsync("/desk")), await ControlKeyTests.ReadyAsync(VisitAsync("/desk")));
        var open = int.Parse(await list.TextContentAsync("#open-count"), null);
        await list.CheckAsync("tr.ticket:has-text('VPN drops') .ar-tick input");
        await list.DblClickAsync("tr.ticket:has-text('VPN drops') .priority");
        await list.SelectOptionAsync(".ar-editor select:focus", "Low");

        await editor.ClickAsync("#new-ticket");
        await editor.FillAsync("#ticket-title", "The lift is stuck");
        await editor.FillAsync("#assignee-text", "facil");
        await editor.ClickAsync("#assignee [role=option]:only-child");
        await editor.ClickAsync("#save");
        await editor.Expect(".ar-toast").ToHaveTextAsync("Saved.");
        await editor.AssertAccessibleAsync();

        await list.Expect("tr.ticket:first-child:has-text('Facilities') a").ToHaveTextAsync("The lift is stuck");
        await list.Expect("#open-count").ToHaveTextAsync($"{open + 1}");
        await list.Expect("tr[aria-selected=true] .ar-editor select:focus").ToHaveValueAsync("Low");
        await list.ClickAsync(".ar-save");
        await list.Expect("tr.ticket:first-child[aria-selected=true] .priority").ToHaveTextAsync("Low");

        await list.FillAsync("#search", "LIFT");
        await list.Expect("tr.ticket").ToHaveCountAsync(1);
        var download = await list.RunAndWaitForDownloadAsync(() => list.ClickAsync("#tickets-export"));
        Assert.Contains("\"The lift is stuck\",\"Open\",\"Normal\"", Assert.Single((await File.ReadAllLinesAsync(await download.PathAsync()))[1..]));
        await list.ClickAsync("tr.ticket .ar-more");
        await list.ClickAsync("[role=menuitem]:text-is('Delete')");
        await list.ClickAsync("[role=alertdialog] .ar-danger");
        await list.Expect(".ar-empty").ToHaveTextAsync("No ticket matches.");
        await editor.Expect("h1").ToHaveTextAsync("No such ticket");
    }

    [Fact]
    public async Task Selected_tickets_are_assigned_in_a_dialog_whose_combobox_takes_the_first_Escape()
    {
        var tab = await ControlKeyTests.ReadyAsync(VisitAsync("/desk?status=Waiting&queue=Hardware"));
        await tab.CheckAsync("thead .ar-tick input");
        await tab.ClickAsync("#assign-selected");
        await tab.Keyboard.TypeAsync("net");
        await tab.Expect("#assignee [role=option]").ToHaveCountAsync(1);
        await tab.PressAllAsync("Escape", "ArrowDown", "Enter", "Enter");
        await tab.Expect(".ar-toast").ToContainTextAsync("assigned to Network team");
        await tab.Expect("dialog:modal, tr.ticket:not(:has-text('Network team'))").ToHaveCountAsync(0);
    }
}
