using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Benchmarks;

/// <summary>What each of the benchmark's own sites begins with.</summary>
internal static class SiteBuilder
{
    /// <summary>The site logs its address whatever the <paramref name="level"/>, and keeps its keys in the data directory.</summary>
    public static WebApplicationBuilder Create(string[] args, LogLevel level)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.SetMinimumLevel(level).AddFilter("Microsoft.Hosting.Lifetime", LogLevel.Information);
        builder.Services.AddDataProtection().PersistKeysToFileSystem(new(builder.Configuration["data-dir"]!));
        return builder;
    }
}
