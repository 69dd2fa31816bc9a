using System.Text.Json;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Site;
using ActorReactive.Web.Visits;

namespace ActorReactive.Web.Parts;

/// <summary>A part as its tab keeps it for a new session, which the tab can neither read nor alter.</summary>
/// <param name="Document">Names the response, so that parts of different ones cannot be mixed.</param>
/// <param name="Id">The id of its element.</param>
/// <param name="Component">The full name of its class.</param>
/// <param name="Assembly">The simple name of that class's assembly.</param>
/// <param name="Props">Its props.</param>
/// <param name="User">Whose it is.</param>
/// <param name="Carried">What the request carried into its scope.</param>
/// <param name="Address">The view's address.</param>
/// <param name="VisitPath">The path that a visit must reach.</param>
/// <param name="Expires">When it stops being accepted.</param>
internal sealed record SealedPart(
    string Document, string Id, string Component, string Assembly, string? Props, string User, string?[] Carried, PageAddress Address, string VisitPath, DateTimeOffset Expires)
{
    private const string Purpose = "part/1";

    public static string Seal(Part part, string document, PageSession session, LiveSite site)
    {
        var route = session.Route;
        var kept = new SealedPart(
            document, part.Id, part.Component.FullName!, part.Component.Assembly.GetName().Name!, part.Props, session.UserId, route.Request.Carried,
            route.Address, route.Request.Source.Path, site.Time.GetUtcNow() + site.Pages.Settings.CheckpointLifetime);
        return site.Seal.Seal(JsonSerializer.SerializeToUtf8Bytes(kept), Purpose);
    }

    /// <summary>The route that shows these parts again, or null unless all were made for the view, user and scope that the visit had.</summary>
    public static PageRoute? Open(string[] texts, RoutedPage visit, LiveSite site)
    {
        var (list, request) = (new PartList(), visit.Route.Request);
        SealedPart? first = null;
        foreach (var text in texts)
        {
            if (site.Seal.Open(text, Purpose) is not { } bytes || JsonSerializer.Deserialize<SealedPart>(bytes) is not { } kept
                || kept.Document != (first ??= kept).Document || kept.User != UserIdentity.Of(visit.User) || !kept.Carried.SequenceEqual(request.Carried)
                || kept.VisitPath != request.Source.Path || kept.Expires <= site.Time.GetUtcNow() || kept.FindComponent() is not { } component
                || list.Parts.Any(part => part.Id == kept.Id))
            {
                return null;
            }

            list.Parts.Add(new(kept.Id, component, kept.Props));
        }

        return first is null ? null : list.RouteFor(RequestAddress.FromJson(first.Address), request);
    }

    // The visit has just run the view, so what it uses is loaded, unless that was on another node. The tab then reloads.
    private Type? FindComponent() =>
        AppDomain.CurrentDomain.GetAssemblies().Where(assembly => assembly.GetName().Name == Assembly).Select(assembly => assembly.GetType(Component))
            .FirstOrDefault(type => type?.IsAssignableTo(typeof(Component)) == true);
}
