using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;

namespace ActorReactive.Web.Site;

/// <summary>Keeps a response that is for one tab out of caches.</summary>
internal static class Uncached
{
    public static void Mark(HttpContext context)
    {
        if (!context.Response.HasStarted)
        {
            // The very values that antiforgery sets. It warns when it has to replace others.
            context.Response.Headers.CacheControl = "no-cache, no-store";
            context.Response.Headers.Pragma = "no-cache";
        }

        SkipOutputCache(context);
    }

    /// <summary>Output caching heeds neither Cache-Control nor Vary. Unlike metadata, this also works where it runs before routing.</summary>
    public static void SkipOutputCache(HttpContext context) => context.Features.Get<IOutputCacheFeature>()?.Context.AllowCacheStorage = false;
}
