using Microsoft.Playwright;

namespace ActorReactive.Tests;

public sealed class ServiceRestartTests : BrowserTest
{
    [Fact]
    public async Task Tabs_carry_on_without_a_reload_through_a_second_launch_and_through_SIGTERM()
    {
        // With no periodic checkpoint, only the one that a draining process sends can carry the state.
        var first = Own(await ShowcaseProcess.StartAsync("--ActorReactive:Pages:CheckpointInterval=1h"));
        var (counter, form, sheet) = (await OpenMarkedAsync($"{first.Url}/counter"), await OpenMarkedAsync($"{first.Url}/form"), await OpenMarkedAsync($"{first.Url}/sheet"));
        await form.FillAsync("#shipment-collecton", "3 Apr");
        await sheet.ClickAsync("#B2");
        await sheet.Keyboard.TypeAsync("=6*");
        await ActAsync("half", "2");

        var second = Own(first.LaunchAgain());
        await second.ReadyAsync();
        Assert.Equal(0, await first.ExitAsync());
        await ActAsync("-typed", "4");

        Assert.Equal(0, await second.TerminateAsync());
        await form.WaitOfflineAsync();
        await form.Keyboard.TypeAsync(" while");
        await Own(first.LaunchAgain()).ReadyAsync();
        await ActAsync(" down", "6");
        await form.Expect("#text-echo").ToHaveTextAsync("HALF-TYPED WHILE DOWN");
        await form.Locator("#shipment-collecton").PressAsync("End");
        await form.Keyboard.TypeAsync(" 2026");
        await form.Expect("#collect-on").ToHaveTextAsync("3 April 2026");
        await sheet.Keyboard.TypeAsync("7\n");
        await sheet.Expect("#B2").ToHaveTextAsync("42");
        await Task.WhenAll(counter.AssertNotReloadedAsync(), form.AssertNotReloadedAsync(), sheet.AssertNotReloadedAsync());

        async Task ActAsync(string text, string count)
        {
            await form.FocusAsync("#text");
            await form.Keyboard.TypeAsync(text);
            await counter.ClickAsync("#inc", new() { ClickCount = 2 });
            await counter.Expect("#count").ToHaveTextAsync(count);
            await form.Expect("#text-echo").ToContainTextAsync(text.ToUpperInvariant());
        }
    }

    [Fact]
    public async Task The_durable_counter_and_the_todos_survive_kill_9()
    {
        var first = Own(await ShowcaseProcess.StartAsync());
        var (durable, todos) = (await OpenAsync($"{first.Url}/durable"), await OpenAsync($"{first.Url}/todos"));
        await durable.ClickAsync("#inc", new() { ClickCount = 3 });
        await todos.Locator(".new-todo").PressSequentiallyAsync("one\ntwo\n");
        await todos.CheckAsync(".todo-list li:nth-child(2) .toggle");
        await todos.Expect("li.completed").ToHaveTextAsync("two");
        await durable.Expect("#count").ToHaveTextAsync("3");
        await first.KillAsync();

        await Own(first.LaunchAgain()).ReadyAsync();
        var fresh = await OpenAsync($"{first.Url}/todos");
        await fresh.Expect(".todo-list li").ToHaveTextAsync(["one", "two"]);
        await fresh.Expect("li.completed").ToHaveTextAsync("two");
        await durable.WaitLiveAsync();
        await durable.ClickAsync("#inc");
        await durable.Expect("#count").ToHaveTextAsync("4");
    }

    private async Task<IPage> OpenMarkedAsync(string url)
    {
        var tab = await OpenAsync(url);
        await tab.MarkDocumentAsync();
        return tab;
    }
}
