using ActorReactive.Controls.Kit;
using ActorReactive.Controls.Overlays;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive;

/// <summary>
/// Loads the controls' style sheet and script, and shows the tab's toasts and questions. Put one at the start of the body of each
/// page that uses controls, or of their shell. If there are several, the first does the work.
/// </summary>
public sealed class ControlHost : Component
{
    private ReactiveList<object> Mounted => Tab.Local<Hosts>().Mounted;

    /// <inheritdoc/>
    protected override void WillMount()
    {
        ControlEndpointExtensions.RequireMapped(Tab.Services);
        Mounted.Add(this);
    }

    /// <inheritdoc/>
    protected override void WillUnmount() => Mounted.Remove(this);

    /// <inheritdoc/>
    protected override DomContent? Render() => Mounted is not [var first, ..] || !ReferenceEquals(first, this) ? null
        : Div(
            Link().Rel("stylesheet").Href(Tab.Href(Asset.StyleSheet.Url)).Nonce(Tab.Request.Nonce),
            Script().Type("module").Src(Tab.Href(Asset.Script.Url)).Nonce(Tab.Request.Nonce),
            new ToastStack(),
            new QuestionDialog()).Class("ar-host");
}
