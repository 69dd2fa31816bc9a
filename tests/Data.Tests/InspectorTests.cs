using Akka.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Data.Tests;

public sealed class InspectorTests(Servers servers) : DataTest(servers)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_inspector_shows_a_querys_sql_readers_and_last_commit_and_its_values_only_if_sensitive(bool isSensitive)
    {
        var database = await Servers.CreateAsync(Engine.Sqlite);
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { EnvironmentName = "Development", Args = ["--hostBuilder:reloadConfigOnChange=false", "--urls=http://127.0.0.1:0"] });
        builder.Logging.ClearProviders();
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddReactiveRuntime().AddAkka("test", akka => akka.WithReactiveRuntime()).AddLiveQueries<Desk>(options => options.SlowQueryTime = App.Patience);
        builder.Services.AddScoped<Tenant>().AddDbContext<Desk>(options => database.Use(options).EnableSensitiveDataLogging(isSensitive));
        await using var site = builder.Build();
        site.MapInspector();
        await site.StartAsync();
        var runtime = site.Services.GetRequiredService<ReactiveRuntime>();
        await using var first = await PageDriver.OpenAsync<Counted>(runtime);
        await using var second = await PageDriver.OpenAsync<Counted>(runtime);
        await first.WaitUntilAsync(() => first.FindAll("b").Count == 1);
        using var scope = site.Services.CreateScope();
        await scope.ServiceProvider.GetRequiredService<Desk>().Comments.ExecuteDeleteAsync();
        await first.FlushAsync();

        await using var inspector = await OpenInspectorAsync(runtime);
        await inspector.WaitUntilAsync(() => inspector.FindAll("#queries").Count == 1);

        Assert.Matches(@"(?s)^query of CommentsInspectorTests.cs:\d+2Run 2 was for commit \d+ to Comments\..*SELECT COUNT\(\*\).*@secret", inspector.Text("#queries tbody tr"));
        Assert.Equal(isSensitive, inspector.Text("body").Contains("classified"));
        await site.StopAsync();
    }

    // The page is internal, and these tests use no internals otherwise.
    private static Task<PageDriver> OpenInspectorAsync(ReactiveRuntime runtime) => (Task<PageDriver>)typeof(PageDriver).GetMethods()
        .First(method => method is { Name: nameof(PageDriver.OpenAsync), IsGenericMethod: true })
        .MakeGenericMethod(typeof(InspectorEndpointExtensions).Assembly.GetTypes().Single(type => type.Name == "InspectorPage"))
        .Invoke(null, [runtime, new PageDriverOptions { Url = "/_inspector?page=1" }]);

    private sealed class Counted(LiveDatabase<Desk> live) : Page
    {
        protected override Dom.DomElement Document()
        {
            var secret = "classified";
            return Dom.Html.B($"{live.Value(db => db.Comments.Count(c => c.Text != secret))}");
        }
    }
}
