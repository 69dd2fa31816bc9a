namespace ActorReactive.Tests.Rules;

public sealed class PlainStateTests
{
    [Theory]
    [InlineData("""Button($"{_count}").OnClick(() => [|_count++|])""")]
    [InlineData("""Button($"{Everyone}").OnClick(() => [|Everyone += 2|])""")]
    [InlineData("""Button(Name).OnClick(() => { [|Name = "b"|]; Tab.Focus("name"); })""")]
    [InlineData("""Input().Value(_model.Title, text => [|_model.Title = text|])""")]
    [InlineData("""Ul(_names.Select(name => Li(name))).OnSubmit(e => [|_names.Add(e.Field("name"))|])""")]
    [InlineData("""Div(Live.Region(() => P($"{start}"))).OnClick(() => [|start = 0|])""")]
    [InlineData("""Div(_count > 0 ? P("Some") : null, P($"{_other.Get()}")).OnClick(async () => { await store.SaveAsync(); [|_count = 1|]; })""")]
    [InlineData("""Div(_other.Get() > 0 ? Button($"{_count}").OnClick(() => [|_count--|]) : null)""")]
    [InlineData("""Button($"{_count}").OnClick(() => { [|_count++|]; _other.Set(1); })""")]
    public Task A_change_that_no_render_will_show_is_reported(string document) => VerifyAsync(document);

    [Theory]
    [InlineData("""Button("Hidden").OnClick(() => _count++)""")]
    [InlineData("""Button($"{_count} {_other.Get()}").OnClick(() => { _count++; _other.Update(n => n + 1); })""")]
    [InlineData("""Button($"{_count} {_other.Get()}").OnClick(() => { _count++; Touch(); })""")]
    [InlineData("""Button($"{_count} {store.Version.Get()}").OnClick(async () => { _count++; await store.SaveAsync(); })""")]
    [InlineData("""Button($"{_count} {store.Total}").OnClick(async () => { _count++; await store.SaveAsync(); })""")]
    [InlineData("""Button($"{_count}").OnClick(() => { _count++; Tab.Navigate("/next"); })""")]
    [InlineData("""Button($"{_count}").OnClick(() => { _count++; _changed(); })""")]
    [InlineData("""Button($"{_count++}").OnClick(() => _count = 0)""")]
    [InlineData("""Button(_model.Title).OnClick(() => _model.Note = "seen")""")]
    [InlineData("""Button(_model.Live).OnClick(() => _model.Live = "b")""")]
    [InlineData("""Button("Log").OnClick(() => { _count++; Console.WriteLine(_count); })""")]
    [InlineData("""_other.Get() == 0 ? Input().OnInput(e => Name = e.Value).OnBlur(() => _other.Set(1)) : P(Name)""")]
    [InlineData("""Div(Input().OnInput(e => Name = e.Value), Live.Visible(() => _other.Get() > 0, () => P(Name)))""")]
    [InlineData("""Input().Value($"{_other.Get()} {_count}", text => _other.Set(text.Length)).OnInput(() => _count++)""")]
    [InlineData("""Button(Store.Collect(_names)).OnClick(() => _names.Add("click"))""")]
    public Task A_change_that_is_not_shown_or_comes_with_a_render_is_fine(string document) => VerifyAsync(document);

    [Fact]
    public async Task Methods_are_followed_and_the_message_names_the_field_and_the_cure()
    {
        var warnings = await Snippet.VerifyAsync("AR0001", """
            static class Outer
            {
                sealed class Counter : Component
                {
                    int _count;
                    string Text => $"{_count}";
                    protected override DomContent Render() => Div(Caption(), Button("+").OnClick(Add));
                    DomElement Caption() => Span(Text);
                    void Add() => Step(1);
                    void Step(int by) { if (by > 0) [|_count += by|]; }
                }
            }
            """);

        Assert.Equal("The page will not update when '_count' changes here, because it is not reactive. Keep it in a ReactiveVariable.", warnings[0].GetMessage(null));
    }

    [Fact]
    public Task A_field_that_is_loaded_after_mounting_is_reported() => Snippet.VerifyAsync("AR0001", """
        sealed class News(HttpClient http) : Page
        {
            string _title, _text;
            protected override async void WillMount() { _title = "News"; [|_text = await http.GetStringAsync("/")|]; }
            protected override DomElement Document() => P(_title, _text);
        }
        """);

    [Fact]
    public Task A_local_of_the_render_is_plain_state_too() => Snippet.VerifyAsync("AR0001", """
        sealed class Counter : Page
        {
            protected override DomElement Document() { var count = 0; return Button($"{count}").OnClick(() => [|count++|]); }
        }
        """);

    [Fact]
    public Task A_step_that_shows_what_an_earlier_step_collected_is_fine() => Snippet.VerifyAsync("AR0001", """
        sealed class Wizard : Page
        {
            readonly ReactiveVariable<bool> _isDone = new(false);
            string _name = "";
            protected override void WillMount() => _name = "Guest";
            protected override DomElement Document()
            {
                if (!_isDone.Get()) return Div(Input().OnInput(e => _name = e.Value), Button().OnClick(() => _isDone.Set(true)));
                return Summary();
            }
            DomElement Summary() => P(_name);
        }
        """);

    private static async Task VerifyAsync(string document) => await Snippet.VerifyAsync("AR0001", $$"""
        sealed class Store { public static string Collect(List<string> log) => ""; public ReactiveVariable<int> Version { get; } = new(0); public int Total => Version.Get(); public Task SaveAsync() => Task.CompletedTask; }
        sealed class Model { readonly ReactiveVariable<string> _live = new(""); public string Title { get; set; } public string Note; public string Live { get => _live.Get(); set => _live.Set(value); } }
        sealed class Shop(Store store, int start) : Page
        {
            static int Everyone;
            readonly ReactiveVariable<int> _other = new(0);
            readonly List<string> _names = [];
            readonly Model _model = new();
            Action _changed;
            int _count;
            string Name { get; set; }
            void Touch() => _other.Update(n => n + 1);
            protected override DomElement Document() => {{document}};
        }
        """);
}
