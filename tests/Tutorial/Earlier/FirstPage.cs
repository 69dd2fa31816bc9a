namespace Tutorial.FirstPage;

using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

public sealed class LunchPage : Page
{
    private static readonly ReactiveVariable<string[]> Places = new([]);
    private readonly ReactiveVariable<string> _draft = new("");

    protected override DomElement Document() =>
        Site.Around(
            "Where shall we eat?",
            Form(
                Input().Id("place").AriaLabel("Place").Value(_draft.Get(), _draft.Set),
                Button("Suggest").Disabled(string.IsNullOrWhiteSpace(_draft.Get()))).OnSubmit(Suggest),
            Ul(Places.Get().Select(place => Li(place))));

    private void Suggest()
    {
        var place = _draft.Get().Trim();
        _draft.Set("");
        Places.Update(places => [.. places.Union([place])]);
    }
}
