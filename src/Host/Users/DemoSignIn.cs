using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace Showcase.Users;

/// <summary>A cookie sign-in that believes any name. It shows how pages follow a user; a real site puts Identity or OpenID Connect here.</summary>
internal static class DemoSignIn
{
    public const int MaxNameLength = 40;

    // A socket cannot set a cookie, so these are ordinary form posts.
    public static void MapDemoSignIn(this IEndpointRouteBuilder app)
    {
        var posts = app.MapGroup("").AddEndpointFilter(RefuseOtherSitesAsync);
        posts.MapPost("/sign-in", SignInAsync);
        posts.MapPost("/sign-out", () => Results.SignOut(new() { RedirectUri = "/sign-in" }));
    }

    private static async Task<IResult> SignInAsync(HttpRequest request)
    {
        var name = request.HasFormContentType ? (await request.ReadFormAsync())["name"].ToString().Trim() : "";
        if (name.Length is 0 or > MaxNameLength)
        {
            return Results.LocalRedirect("/sign-in?refused=true");
        }

        // An id of its own, so that two visitors who type one name are still two users.
        Claim[] claims = [new(ClaimTypes.NameIdentifier, $"{Guid.NewGuid()}"), new(ClaimTypes.Name, name)];
        await request.HttpContext.SignInAsync(new(new ClaimsIdentity(claims, CookieAuthenticationDefaults.AuthenticationScheme)));
        return Results.LocalRedirect("/account");
    }

    private static async ValueTask<object?> RefuseOtherSitesAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var request = context.HttpContext.Request;
        return request.Headers.Origin is [{ } origin] && origin != $"{request.Scheme}://{request.Host}"
            ? Results.Text("This form must be sent from this site.", statusCode: StatusCodes.Status403Forbidden)
            : await next(context);
    }
}
