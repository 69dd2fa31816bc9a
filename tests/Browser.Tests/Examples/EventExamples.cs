using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests;

/// <summary>The code of docs/events.md.</summary>
public sealed class EventExamples : BrowserTest
{
    [Fact]
    public async Task Guests_are_added_filtered_and_dragged_away()
    {
        var tab = await OpenAsync((await ServeAsync<GuestsPage>()).Url);
        await tab.FillAsync("[name=guest]", "Grace");
        await tab.ClickAsync("button");
        await tab.Expect("li").ToHaveTextAsync(["Ada", "Grace"]);

        await tab.Keyboard.PressAsync("Control+k");
        await tab.Expect("#filter").ToBeFocusedAsync();
        await tab.Keyboard.TypeAsync("Gr");
        await tab.Expect("li").ToHaveTextAsync(["Grace"]);

        await tab.DragAndDropAsync("li", "p");
        await tab.Expect("li").ToHaveCountAsync(0);
    }

    private sealed class GuestsPage : Page
    {
        private readonly ReactiveList<string> _guests = new() { "Ada" };
        private readonly ReactiveVariable<string> _filter = new("");

        protected override DomElement Document()
        {
            var entry = Form(Input().Name("guest").Required(), Button("Add"))
                .OnSubmit(e => _guests.Add(e.Field("guest")), new() { ResetForm = true });
            var filter = Input().Id("filter")
                .Value(_filter.Get(), _filter.Set, new() { Debounce = TimeSpan.FromMilliseconds(200) })
                .OnKeyDown(() => Tab.Focus("filter"), new() { Keys = "Ctrl+k Meta+k", OnWindow = true, PreventDefault = true });
            var shown = _guests.Where(guest => guest.Contains(_filter.Get()));
            var list = Ul(shown.Select(guest => Li(guest).Key(guest).DragData(guest)));
            var bin = P("Drop a guest here to remove them").OnDrop(e => _guests.Remove(e.DragData));
            return Main(entry, filter, list, bin);
        }
    }
}
