using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Forms;

/// <summary>Boxes bound straight to variables, with no model.</summary>
internal sealed class TextBoxes : Component
{
    private readonly ReactiveVariable<string> _text = new("");
    private readonly ReactiveVariable<string> _plain = new("");
    private readonly ReactiveVariable<string> _debounced = new("");

    protected override DomContent Render() =>
        Section(
            H2("Plain bindings"),
            Echoed("Upper-cased by the server", _text, Input().Id("text").Value(_text.Get(), text => _text.Set(text.ToUpperInvariant()))),
            Echoed("Sent at each key", _plain, Input().Id("plain").Value(_plain.Get(), _plain.Set)),
            Echoed("Sent after a pause", _debounced, Input().Id("debounced").Value(_debounced.Get(), _debounced.Set, new() { Debounce = TimeSpan.FromMilliseconds(400) }))).Class("card");

    private static DomElement Echoed(string label, ReactiveVariable<string> text, DomElement box) =>
        Div(Label(label).For(box.ElementId), box, Output(text.Get()).Id($"{box.ElementId}-echo").AriaLive("off")).Class("field");
}
