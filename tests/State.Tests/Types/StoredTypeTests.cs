using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ActorReactive.Dom;
using ActorReactive.Pages.Sessions;
using Akka.Actor;

namespace ActorReactive.State.Tests.Types;

[Collection(nameof(Restart))]
public sealed class StoredTypeTests : GuestRig
{
    private enum Before
    {
        Open,
        Done,
    }

    private enum After
    {
        Open,
        Closed,
    }

    private enum AfterWithOldName
    {
        Open,
        [JsonStringEnumMemberName("Done")]
        Closed,
    }

    [Fact]
    public async Task A_refused_value_stores_nothing_however_it_is_written()
    {
        var state = (await StartAsync()).State;
        var (variable, dictionary, card) = (state.Variable("pay", new Pay(0)), state.Dictionary<int, Pay>("pay"), new Card(2, "4242"));
        await Task.WhenAll(variable.SetAsync(new(1)), dictionary.SetAsync(1, new(1)));
        Func<Task>[] writes =
        [
            () => variable.SetAsync(card), () => variable.UpdateAsync(_ => card), () => dictionary.SetAsync(1, card), () => dictionary.UpdateAsync(1, _ => card),
            () => dictionary.UpdateAsync(all => (all[2], all[1]) = (new(5), card)), () => state.Dictionary<Pay, int>("keys").SetAsync(card, 1), () => state.Dictionary<Pay, int>("keys").RemoveAsync(card),
        ];
        foreach (var write in writes)
        {
            Assert.Contains("holds a Card", (await Assert.ThrowsAsync<SharedStateException>(write)).Message);
        }

        Assert.Equal(new(1), await variable.UpdateAsync(pay => pay));
        Assert.Equal([new(1)], dictionary.Values);
    }

    [Fact]
    public async Task Keys_that_differ_only_in_a_private_field_are_two_entries_and_older_entries_are_still_found()
    {
        var state = (await StartAsync()).State;
        var orders = state.Dictionary<OrderId, string>("orders");
        await Task.WhenAll(orders.SetAsync(new(0), "zero"), orders.SetAsync(new(1), "one"), orders.SetAsync(new(2), "two"));
        Assert.Equal(["order 0 zero", "order 1 one", "order 2 two"], orders.Select(order => $"{order.Key} {orders[order.Key]}"));
        Assert.False(orders.ContainsKey(new(3)));

        // As the first release wrote the key of ticket 7.
        await state.Dictionary<JsonNode, string>("tickets").SetAsync(new JsonObject { ["Text"] = "T-7" }, "old");
        var tickets = state.Dictionary<TicketId, string>("tickets");
        Assert.True(await tickets.UpdateAsync(new(7), text => text + "er"));
        Assert.Equal(("older", 1), (tickets[new(7)], tickets.Count));
    }

    [Fact]
    public async Task An_older_build_keeps_the_members_that_it_does_not_know_in_every_kind_of_write()
    {
        var node = await StartGuestAsync((akka, _) => akka.WithReactiveRuntime().WithSharedState(Folder));
        var (newer, older) = (node.State.Variable<Noted>("note", null), node.State.Variable<Titled>("note", null));
        await newer.SetAsync(new("a", "kept"));
        await older.UpdateAsync(note => note);
        await older.UpdateAsync(note => new(note.Title + "b"));
        await older.SetAsync(new(older.Get().Title + "c"));
        Assert.Equal(new("abc", "kept"), newer.Get());
        await node.Logs.WaitForAsync("variable/note holds members that this build does not know, which it will keep: Titled.Note.");

        var (all, titles) = (node.State.Dictionary<int, Noted>("notes"), node.State.Dictionary<int, Titled>("notes"));
        await all.UpdateAsync(notes => Enumerable.Range(1, 5).ToList().ForEach(key => notes[key] = new("", $"{key}")));
        await titles.SetAsync(1, new("set"));
        await titles.UpdateAsync(2, _ => new("updated"));
        await titles.UpdateAsync(notes => (notes[3], notes[6], _) = (new("drafted"), notes[4], notes.Remove(4)));
        await titles.RemoveAsync(5);
        await titles.SetAsync(5, new("anew"));
        Assert.Equal([new("set", "1"), new("updated", "2"), new("drafted", "3"), new("", "4"), new("anew", null)], all.Values);
    }

    [Fact]
    public async Task A_checkpoint_keeps_unknown_members_and_fields_through_an_older_build()
    {
        var restart = new Restart((await StartAsync()).Runtime);
        var checkpoint = (await restart.RunAsync<Noted[]>(null, notes => notes.Set([new("a", "kept")]))).Replace("\"_held\"", "\"_added\":7,\"_held\"");
        checkpoint = await restart.RunAsync<Titled[]>(checkpoint, notes => notes.Set([new("new"), notes.Get()[0]]));
        checkpoint = await restart.RunAsync<Titled[]>(checkpoint, notes => notes.Set([notes.Get()[0], new("b")]));
        await restart.RunAsync<Noted[]>(checkpoint, notes => Assert.Equal([new("new", null), new("b", "kept")], notes.Get()));
        Assert.Contains("\"_added\":7", checkpoint);
    }

    [Fact]
    public async Task A_checkpoint_checks_every_value_and_names_the_member_that_it_leaves_out()
    {
        var node = await StartGuestAsync((akka, _) => akka.WithReactiveRuntime());
        var restart = new Restart(node.Runtime);
        var checkpoint = await restart.RunAsync<Pay[]>(null, pays => pays.Set([new(1)]));
        Assert.Contains("\"Amount\":1", checkpoint);
        Assert.DoesNotContain("_held", await restart.RunAsync<Pay[]>(checkpoint, pays => pays.Set([new(1), new Card(2, "4242")])));
        Assert.Contains("._held cannot be saved", (await node.Logs.WaitForAsync("Pay[][1] holds a Card")).Message);
    }

    [Fact]
    public async Task A_form_in_a_resumable_page_saves_every_field_of_its_own()
    {
        var node = await StartGuestAsync((akka, _) => akka.WithReactiveRuntime());
        await using var page = await PageDriver.OpenAsync<FormPage>(node.Runtime, new() { Seal = new Restart(node.Runtime) });
        await page.TypeAsync("input", "half a number");
        var kept = "";
        page.Browser.Applied += frame => kept += string.Concat(frame.Commands.Where(command => command.Name == "keep").Select(command => command.Argument[0].GetString()));
        var stopped = page.Browser.Session.Actor.WatchAsync();
        page.Browser.Session.Actor.Tell(new Drain());
        await stopped.WaitAsync(Patience);
        Assert.Contains("half a number", kept);
        Assert.DoesNotContain(node.Logs.Lines, line => line.Message.Contains("cannot be saved", StringComparison.Ordinal));
    }

    [Fact]
    public async Task After_a_rename_the_data_stays_and_can_be_read_under_its_old_name_or_migrated()
    {
        var state = (await StartAsync()).State;
        await state.Dictionary<Before, Noted>("notes").SetAsync(Before.Done, new("a", "kept"));
        var renamed = state.Dictionary<After, Remarked>("notes");
        await renamed.SetAsync(After.Open, new("b", "new"));
        Assert.Contains("[JsonStringEnumMemberName]", Assert.Throws<SharedStateException>(() => renamed.ToList()).Message);
        await state.Dictionary<AfterWithOldName, Remarked>("notes").UpdateAsync(AfterWithOldName.Closed, note => note with { Title = "edited" });

        await Examples.SharedStateExamples.MigrateAsync(state);
        Assert.Equal([new(After.Closed, new("edited", "kept")), new KeyValuePair<After, Remarked>(After.Open, new("b", "new"))], renamed.ToArray());
    }

    [Fact]
    public async Task The_options_of_the_application_apply_to_both_stores()
    {
        var node = await StartGuestAsync(
            (akka, _) => akka.WithReactiveRuntime().WithSharedState(Folder),
            services => services.ConfigureStoredJson(json => json.Converters.Add(new CodecTests.WholeMoney())));
        await node.State.Variable("price", new Money(0)).SetAsync(new(12));
        Assert.Equal(12, node.State.Variable("price", 0).Get());
        Assert.Contains("\"_held\":12", await new Restart(node.Runtime).RunAsync<Money>(null, price => price.Set(new(12))));
    }

    private readonly struct TicketId(int number)
    {
        public string Text => $"T-{number}";
    }

    [Resumable]
    private sealed class FormPage : Page
    {
        private readonly ReactiveForm<Pay> _form = new(new(1));

        protected override DomElement Document() => Html.Div(_form.Input(pay => pay.Amount));
    }

    private sealed record Titled(string Title);

    private sealed record Noted(string Title, string Note);

    private sealed record Remarked(string Title, string Remark);
}
