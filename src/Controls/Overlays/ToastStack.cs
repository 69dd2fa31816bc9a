using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Overlays;

/// <summary>The toasts of a tab, oldest first.</summary>
internal sealed class Toasts
{
    private const int Most = 5;

    private int _last;

    public ReactiveList<(int Id, string Text, ToastKind Kind)> Shown { get; } = new();

    public void Add(string text, ToastKind kind) => ReactiveScope.Transaction(() => Shown.ReplaceAll([.. Shown.TakeLast(Most - 1), (Interlocked.Increment(ref _last), text, kind)]));
}

// The live region is always there, since a screen reader announces changes only in one that it already knows.
internal sealed class ToastStack : Component
{
    protected override DomContent Render()
    {
        var (shown, texts) = (Tab.Local<Toasts>().Shown, ControlTexts.Of(Tab));
        return Section(shown.Select(toast =>
                Div(P(toast.Text), Parts.IconButton("close", texts.Close).OnClick(() => shown.Remove(toast)))
                    .Key(toast.Id).Class("ar-toast").Data("kind", toast.Kind.ToString().ToLowerInvariant()).Hook("ar-toast")))
            .Class("ar-toasts").AriaLabel(texts.Notifications).AriaLive("polite").Popover("manual").Hook("ar-toasts");
    }
}
