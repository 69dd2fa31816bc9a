using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive;

/// <summary>One panel of a <see cref="TabSet"/>. Immutable.</summary>
/// <param name="Name">What stands for it in <see cref="TabSet.Selected"/> and in the address.</param>
/// <param name="Title">The text of its tab.</param>
/// <param name="Content">What it shows.</param>
public sealed record TabPanel(string Name, string Title, DomContent? Content);

/// <summary>Panels of which one shows at a time. All are on the page, so switching needs no round trip and loses nothing typed.</summary>
public sealed record TabSet : PageControl
{
    /// <summary>What a screen reader calls the row of tabs.</summary>
    public required string Label { get; init; }

    /// <summary>The panels. The first shows unless another is selected.</summary>
    public required IReadOnlyList<TabPanel> Panels { get; init; }

    /// <summary>The name of the panel on show. Set it to switch; it follows the user too.</summary>
    public ReactiveVariable<string>? Selected { get; init; }

    /// <summary>Keeps that name in this value of the address's query instead.</summary>
    public string? QueryName { get; init; }

    private protected override Component CreateView() =>
        Selected is not null && QueryName is not null ? throw new InvalidOperationException("Give a TabSet either Selected or QueryName, not both.")
        : Panels.CountBy(panel => panel.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice ? throw new InvalidOperationException($"Two panels are named \"{twice}\".")
        : new View { Props = this, Key = Id };

    private sealed class View : ControlView<TabSet>
    {
        private readonly ReactiveVariable<string> _selected = new("");

        protected override DomContent Render()
        {
            var wanted = Props.QueryName is { } query ? Tab.Query<string>(query) : (Props.Selected ?? _selected).Get();
            var shown = Props.Panels.FirstOrDefault(panel => panel.Name == wanted)?.Name ?? (Props.Panels is [var first, ..] ? first.Name : "");
            return Outermost(Div(), "ar-tabs").Hook("ar-tabs")
                .Add(Parts.State(shown, Show), Div(Props.Panels.Select(panel => TabOf(panel, panel.Name == shown))).Role("tablist").AriaLabel(Props.Label))
                .Add(Props.Panels.Select(panel => Div(panel.Content).Id(IdOf(panel, "panel")).Role("tabpanel").AriaLabelledBy(IdOf(panel, "tab")).TabIndex(0).Hidden(panel.Name != shown)));
        }

        private string IdOf(TabPanel panel, string part) => IdOf($"{part}-{Uri.EscapeDataString(panel.Name)}");

        private DomElement TabOf(TabPanel panel, bool isShown) =>
            Button(panel.Title).Type("button").Id(IdOf(panel, "tab")).Value(panel.Name).Role("tab").AriaControls(IdOf(panel, "panel")).AriaSelected(isShown).TabIndex(isShown ? 0 : -1);

        private void Show(string name)
        {
            if (!Props.Panels.Any(panel => panel.Name == name))
            {
                return;
            }

            if (Props.QueryName is { } query)
            {
                Tab.SetQuery(query, name == Props.Panels[0].Name ? null : name, replace: true);
            }
            else
            {
                (Props.Selected ?? _selected).Set(name);
            }
        }
    }
}
