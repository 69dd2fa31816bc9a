using ActorReactive.Dom;
using ActorReactive.Tests.Pages;
using Akka.Actor;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Examples;

public sealed class PageExamples : PageTest
{
    [Fact]
    public async Task A_new_item_is_listed()
    {
        using var system = ActorSystem.Create("test");
        await using var page = await PageDriver.OpenAsync<ShoppingPage>(ReactiveRuntime.Get(system));

        await page.TypeAsync("#name", "Milk");
        await page.PressAsync("#name", "Enter");
        await page.ClickAsync("li button");

        Assert.Equal("Milk × 2", page.Text("li span"));
    }

    [Fact]
    public async Task Regions_placeholders_and_boundaries_show_their_content()
    {
        ReactiveVariable<int> unread = new(3);
        ReactiveVariable<string> forecast = new(new ReactiveValue<string>(result: null, blocking: true));
        var opening = OpenAsync(() => Div(
            Live.Region(() => Span($"{unread.Get()} unread")),
            Live.ErrorBoundary(
                () => Live.Loading(() => P(forecast.Get()), placeholder: () => P("Loading…")),
                fallback: _ => P("No forecast today."))));
        forecast.Set("Rain");
        var page = await opening;
        Assert.Equal("3 unreadRain", page.Text("div"));

        forecast.SetValue(new(new TimeoutException()));
        await page.FlushAsync();
        Assert.Equal("No forecast today.", page.Text("p"));
    }

    [Fact]
    public async Task A_handler_focuses_what_it_has_just_made_and_waits_for_it()
    {
        var page = await PageDriver.OpenAsync<RenamePage>(Runtime);

        await page.ClickAsync("button");
        await page.WaitForHandlersAsync();

        Assert.Equal(("title", "Editing"), (page.FocusedId, page.Text("p")));
    }

    [Fact]
    public async Task A_resumable_page_is_an_ordinary_page()
    {
        var page = await PageDriver.OpenAsync<LetterPage>(Runtime);
        await page.TypeAsync("textarea", "Dear");
        Assert.Equal("Dear", page.Value("textarea"));
    }

    private sealed record Item(int Id, string Name);

    private sealed class ShoppingPage : Page
    {
        private readonly ReactiveList<Item> _items = new();

        protected override DomElement Document() =>
            Main(
                Form(Input().Id("name").Name("name")).OnSubmit(Add, new() { ResetForm = true }),
                Ul(Live.Repeat(_items, item => new Line { Props = item }, key: item => item.Id)));

        private void Add(DomEvent submit) => _items.Add(new(_items.Count, submit.Field("name")));
    }

    private sealed class Line : Component<Item>
    {
        private readonly ReactiveVariable<int> _amount = new(1);

        protected override DomContent Render() =>
            Li(Span($"{Props.Name} × {_amount.Get()}"), Button("+").OnClick(() => _amount.Update(n => n + 1)));
    }

    private sealed class RenamePage : Page
    {
        private readonly ReactiveVariable<bool> _isEditing = new(false);
        private readonly ReactiveVariable<string> _status = new("");

        protected override DomElement Document() => Div(_isEditing.Get() ? Input().Id("title") : Button("Rename").OnClick(EditAsync), P(_status.Get()));

        private async Task EditAsync()
        {
            _isEditing.Set(true);
            Tab.Focus("title");
            if (await Tab.AfterUpdateAsync())
            {
                _status.Set("Editing");
            }
        }
    }

    [Resumable]
    private sealed class LetterPage : Page
    {
        private readonly ReactiveVariable<string> _draft = new("");

        [NotResumable]
        private readonly ReactiveVariable<string> _pin = new("");

        protected override DomElement Document() =>
            Main(Textarea().Value(_draft.Get(), _draft.Set), Input().Type("password").Value(_pin.Get(), _pin.Set));
    }
}
