using System.Globalization;
using ActorReactive;
using ActorReactive.Dom;
using Showcase.Sheet;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Users;

internal sealed class PeoplePage(Tab tab, ReactiveRuntime runtime) : Page
{
    private const int MaxShown = 30;

    // Chosen from what this machine knows, which is nothing in invariant mode.
    private static readonly CultureInfo[] Cultures = [.. CultureInfo.GetCultures(CultureTypes.SpecificCultures).Where(culture => culture.Name is "en-US" or "de-DE" or "fr-FR" or "en-IN")];

    private readonly Visit<Persona> _visit = tab.Join(Persona.For(tab));

    protected override DomElement Document() =>
        Exhibits.People.Around(
            Div(
                Section(
                    H2("Who is here"),
                    P("Open another tab, or sign in to appear under your own name.").Class("hint"),
                    Ul(Live.Region(() => Fragment(Chip(_visit.Data, " (you)"), Fragment(_visit.Others.Take(MaxShown).Select(other => Chip(other.Data).Key(other.Id)))))).Id("people").Class("chips"),
                    P(Live.Region(() => $"Tabs on the spreadsheet: {runtime.Presence<Cursor>(Exhibits.Sheet.Path).Count}")).Id("on-sheet")).Class("card"),
                Section(
                    H2("This tab's culture"),
                    P("It starts as your browser's, and holds for this tab alone.").Class("hint"),
                    Div(Cultures.Select(Choice)).Class("toolbar"),
                    Dl(Dt("Number"), Dd($"{1234567.89:N2}").Id("number"), Dt("Date"), Dd($"{new DateOnly(2030, 3, 14):D}").Id("date")).Class("facts")).Class("card")).Class("columns"));

    private static DomElement Chip(Persona person, string note = "") => Li(person.Name + note).Class($"colour-{person.Colour}");

    private DomElement Choice(CultureInfo culture) => Button(culture.Name).AriaPressed(Tab.Culture.Name == culture.Name).OnClick(() => { Tab.Culture = culture; });
}
