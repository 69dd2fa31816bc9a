using System.Security.Claims;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Users;

namespace ActorReactive.Web.Visits;

/// <summary>A page that the application's pipeline let this user reach, and the sign-ins that the user rests on.</summary>
internal sealed record RoutedPage(PageRoute Route, ClaimsPrincipal User, SignIn[] SignIns)
{
    public bool IsFor(PageSession session) => UserIdentity.Of(User) == session.UserId;
}
