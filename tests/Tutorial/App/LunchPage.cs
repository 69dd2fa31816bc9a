using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

[Resumable]
public sealed class LunchPage(SharedState state) : Page
{
    private readonly SharedVariable<string[]> _places = state.Variable<string[]>("places", []);
    private readonly ReactiveVariable<string> _draft = new("");

    protected override DomElement Document() =>
        Site.Around(
            "Where shall we eat?",
            Form(
                Input().Id("place").AriaLabel("Place").Value(_draft.Get(), _draft.Set),
                Button("Suggest").Disabled(string.IsNullOrWhiteSpace(_draft.Get()))).OnSubmit(SuggestAsync),
            Ul(_places.Get().Select(place => new PlaceRow { Key = place, Props = place })));

    private async Task SuggestAsync()
    {
        var place = _draft.Get().Trim();
        _draft.Set("");
        await _places.UpdateAsync(places => [.. places.Union([place])]);
    }
}
