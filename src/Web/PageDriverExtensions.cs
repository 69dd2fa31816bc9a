using ActorReactive.Web.Visits;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive;

/// <summary>Opens a <see cref="PageDriver"/> on a web application's own routes. Thread-safe; not reactive.</summary>
public static class PageDriverExtensions
{
    /// <summary>
    /// Opens the page that the application maps at an address, in its shells. The driver then follows links and
    /// navigations to any other page. Route constraints and authorization policies hold; no other middleware runs.
    /// </summary>
    /// <param name="services">Those of a started application.</param>
    /// <param name="url">The path and query. It takes the place of <see cref="PageDriverOptions.Url"/>.</param>
    /// <param name="options">The user, culture and so on.</param>
    /// <exception cref="ArgumentException">No page is there that this user may see.</exception>
    public static Task<PageDriver> OpenPageAsync(this IServiceProvider services, string url, PageDriverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(url);
        options ??= new();
        var runtime = services.GetRequiredService<ReactiveRuntime>();
        var (router, reader) = (new PageRouter(new ApplicationBuilder(services), runtime.Loggers.CreateLogger("ActorReactive.Web")), new RequestReader(services));
        var browser = new DefaultHttpContext { User = options.User, Request = { Scheme = options.Request.Scheme, Host = new(options.Request.Host) } };
        return PageDriver.OpenAsync(runtime, null, options with
        {
            Url = url,
            Router = async address => (await router.AuthorizeAsync(browser, address.Url, reader).ConfigureAwait(false))?.Route,
        });
    }
}
