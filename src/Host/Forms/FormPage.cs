using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase;

[Resumable]
internal sealed class FormPage : Page
{
    private readonly ReactiveVariable<string> _text = new("");
    private readonly ReactiveVariable<string> _plain = new("");

    protected override DomElement Document() =>
        Exhibits.Form.Around(
            Input().Id("text").AriaLabel("Upper-cased").Value(_text.Get(), text => _text.Set(text.ToUpperInvariant())),
            Span(_text.Get()).Id("text-echo"),
            Input().Id("plain").AriaLabel("Plain").Value(_plain.Get(), _plain.Set),
            Span(_plain.Get()).Id("plain-echo"));
}
