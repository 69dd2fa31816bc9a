using ActorReactive.Web.Users;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace ActorReactive;

/// <summary>Connects cookie authentication to open tabs. Not thread-safe, like the service collection; not reactive.</summary>
public static class SignOutServiceExtensions
{
    /// <summary>
    /// Makes <c>HttpContext.SignOutAsync</c> reach every open tab of that browser, on every node, and refuses the old cookie from
    /// then on. It covers all cookie schemes, whether they are added before or after it. The user's other devices stay signed in.
    /// </summary>
    public static IServiceCollection AddReactiveSignOut(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        if (services.Any(service => service.ServiceType == typeof(SignInCookies)))
        {
            return services;
        }

        services.AddAuthentication();
        services.AddSingleton<SignInCookies>().AddSingleton<IPostConfigureOptions<CookieAuthenticationOptions>, SignInTicketFormat.Setup>();
        var inner = services.Last(service => service.ServiceType == typeof(IAuthenticationService) && !service.IsKeyedService);
        var key = new object();
        services.Remove(inner);
        services.Add(inner.ImplementationType is { } type
            ? new(inner.ServiceType, key, type, inner.Lifetime)
            : new(inner.ServiceType, key, (provider, _) => inner.ImplementationInstance ?? inner.ImplementationFactory!(provider), inner.Lifetime));
        services.Add(new(
            inner.ServiceType,
            provider => new SignOutService(provider.GetRequiredKeyedService<IAuthenticationService>(key), provider.GetRequiredService<SignInCookies>()),
            inner.Lifetime));
        return services;
    }
}
