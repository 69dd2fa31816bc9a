using Akka.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Tests.Operations;

/// <summary>An application with no more set-up than the README's.</summary>
internal static class PlainApplication
{
    public static WebApplicationBuilder Bare(LogCapture logs = null)
    {
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { EnvironmentName = "Production", Args = ["--hostBuilder:reloadConfigOnChange=false"] });
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders().AddProvider(logs ?? new());
        return builder;
    }

    public static WebApplicationBuilder Builder(LogCapture logs = null, Action<AkkaConfigurationBuilder> more = null)
    {
        var builder = Bare(logs);
        builder.Services.AddReactiveRuntime();
        builder.Services.AddAkka("app", akka =>
        {
            akka.WithReactiveRuntime();
            more?.Invoke(akka);
        });
        return builder;
    }
}
