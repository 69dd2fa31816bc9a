using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class ComboboxDemo : Component
{
    private static readonly string[] Cities = ["Amsterdam", "Athens", "Berlin", "Bern", "Dublin", "Helsinki", "Kraków", "Lisbon", "Madrid", "Oslo", "Paris", "Prague", "Vienna", "Zürich"];

    private readonly ReactiveVariable<string?> _city = new((string?)null);

    protected override DomContent Render() =>
        Div(
            new Combobox<string> { Id = "city", Label = "Deliver to", Placeholder = "Type a city", Value = _city.Get(), Search = FindAsync }.OnChange(_city.Set),
            P(_city.Get() is { } city ? $"Going to {city}." : "No city yet.").Id("chosen-city").Class("hint"));

    private static async Task<IReadOnlyList<string>> FindAsync(string text, CancellationToken cancellation)
    {
        await Task.Delay(50, cancellation); // A query would be here.
        return [.. Cities.Where(city => city.Contains(text, StringComparison.CurrentCultureIgnoreCase))];
    }
}
