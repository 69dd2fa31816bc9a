using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Desk;

/// <summary>What the help desk's pages have in common.</summary>
internal static class DeskParts
{
    public static DomElement Titled(string title, params ReadOnlySpan<DomContent?> content) => Root(Head(Title($"{title} · Help desk")), Body(content));

    public static DomElement Badge(Status status) => Span($"{status}").Class("badge").Data("status", $"{status}");

    public static DomElement Badge(Priority priority) => Span($"{priority}").Class("priority").Data("priority", $"{priority}");

    public static string Tickets(int count) => count == 1 ? "1 ticket" : $"{count} tickets";

    /// <summary>A region, so that the passing of a minute renders this text alone.</summary>
    public static DomContent Ago(this Tab tab, DateTime utc) => Live.Region(() =>
    {
        var instant = new DateTimeOffset(utc.Ticks, TimeSpan.Zero);
        var local = TimeZoneInfo.ConvertTime(instant, tab.TimeZone);
        return Time(tab.Runtime().Clock.Since(instant, TimeSpan.FromMinutes(1)) switch
        {
            { TotalMinutes: < 1 } => "Just now",
            { TotalHours: < 1 } age => $"{age.Minutes} min ago",
            { TotalDays: < 1 } age => $"{age.Hours} h ago",
            { TotalDays: < 7 } age => $"{age.Days} d ago",
            _ => $"{local:d MMM}",
        }).DateTime(FormattableString.Invariant($"{instant:yyyy-MM-ddTHH:mmZ}")).Title($"{local:f}");
    });

    /// <summary>Returns whether the user agreed.</summary>
    public static async Task<bool> DeleteAsync(this Tab tab, HelpDesk help, int[] ids)
    {
        var agrees = await tab.ConfirmAsync(ids is [var only] ? $"Delete ticket #{only}?" : $"Delete {Tickets(ids.Length)}?", "The comments go too. This cannot be undone.", "Delete", isDangerous: true);
        if (agrees)
        {
            tab.Toast($"{Tickets(await help.DeleteAsync(ids))} deleted.", ToastKind.Success);
        }

        return agrees;
    }
}
