using ActorReactive.Dom;

namespace ActorReactive.Controls.Kit;

/// <summary>The component that shows a control and holds its state.</summary>
internal abstract class ControlView<TControl> : Component<TControl>
    where TControl : PageControl
{
    protected ControlTexts Texts => ControlTexts.Of(Tab);

    protected override void WillMount() => Tab.Local<Hosts>().Expect(Tab, typeof(TControl).Name.Split('`')[0]);

    /// <summary>The id of the outermost element or, with a name, of a part.</summary>
    protected string IdOf(string? part = null) => (Props.Id ?? UniqueId("ar")) + (part is null ? null : $"-{part}");

    protected DomElement Outermost(DomElement element, string kind) => element.Id(IdOf()).Class(kind).Class(Props.Class);
}
