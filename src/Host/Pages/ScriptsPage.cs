using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Pages;

/// <summary>The server's half of wwwroot/scripts.js.</summary>
internal sealed class ScriptsPage : Page
{
    private readonly ReactiveVariable<int[]> _bars = new([3, 7, 4, 9, 6, 8, 2, 5]);
    private readonly ReactiveVariable<string> _picked = new("Click a bar.");
    private readonly ReactiveVariable<string> _zone = new("");

    protected override void WillMount() => Tab.Expose<string, int>("countWords", text => Task.FromResult(CountWords(text ?? "")));

    protected override DomElement Document() =>
        Exhibits.Scripts.Around(
            Section(
                H2("A widget of your own"),
                P("A hook draws these bars from the server's numbers, and reports a click as a custom event.").Class("hint"),
                Div().Id("chart").Class("chart").Hook("chart", _bars.Get()).Unmanaged().On("pick", pick => _picked.Set($"You picked bar {pick.Detail<int>() + 1}.")),
                Div(Button("Rotate").Id("rotate").OnClick(() => _bars.Update(bars => [.. bars[1..], bars[0]])), Output(_picked.Get()).Id("picked")).Class("toolbar")).Class("card"),
            Div(
                Section(
                    H2("The server calls the browser"),
                    P("The handler awaits a JavaScript function, for at most five seconds.").Class("hint"),
                    Div(Button("Ask for my time zone").Id("ask").OnClick(AskAsync), Output(_zone.Get()).Id("zone")).Class("toolbar")).Class("card"),
                Section(
                    H2("The browser calls the server"),
                    P("A script awaits a C# function, and shows the answer itself.").Class("hint"),
                    Div(Input().AriaLabel("Some words").Placeholder("Type some words"), Output()).Id("words").Class("toolbar").Hook("words").Unmanaged()).Class("card")).Class("columns"));

    private async Task AskAsync() => _zone.Set(await Tab.CallAsync<string>("timeZone", timeout: TimeSpan.FromSeconds(5)) ?? "");

    private static int CountWords(string text) => text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries).Length;
}
