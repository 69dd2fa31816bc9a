using ActorReactive.Pages.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Hosting;

/// <summary>Turns on, in Development, the checks that cost too much to run anywhere else.</summary>
internal sealed class DevelopmentChecks : IRuntimeFeature
{
    public void Start(ReactiveRuntime runtime)
    {
        if (runtime.Services?.GetService<IHostEnvironment>()?.IsDevelopment() == true)
        {
            var logger = runtime.Loggers.CreateLogger("ActorReactive.Pages");
            RuntimeParts.Of(runtime).Pages.Observe(session => new MarkupCheck(session, logger));
        }
    }
}
