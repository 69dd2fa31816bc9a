using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Lists;

/// <summary>What stands in for rows that are not there.</summary>
internal static class Notices
{
    public static DomElement Failed(ControlTexts texts, Action retry) => Div(P(texts.LoadFailed), Parts.PlainButton(texts.Retry).OnClick(retry)).Class("ar-empty").Role("alert");

    public static DomElement Empty(ControlTexts texts, bool isBusy, DomContent? empty) => Div(isBusy ? texts.Loading : empty ?? texts.NothingFound).Class("ar-empty");
}
