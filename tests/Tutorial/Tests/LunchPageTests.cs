using ActorReactive;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Xunit;

public sealed class LunchPageTests
{
    [Fact]
    public async Task Everyone_sees_a_suggestion_but_stars_are_private()
    {
        var data = Directory.CreateTempSubdirectory().FullName;
        var builder = Host.CreateApplicationBuilder();
        builder.Services.AddReactiveRuntime().AddSharedState();
        builder.Services.AddAkka("test", akka => akka.WithReactiveRuntime().WithSharedState(data));
        using var host = builder.Build();
        await host.StartAsync();
        var runtime = host.Services.GetRequiredService<ReactiveRuntime>();
        await using var mine = await PageDriver.OpenAsync<LunchPage>(runtime);
        await using var yours = await PageDriver.OpenAsync<LunchPage>(runtime);
        await mine.WaitUntilAsync(() => mine.FindAll("#place").Count == 1); // The list has loaded.

        await mine.TypeAsync("#place", "Noodle bar");
        await mine.PressAsync("#place", "Enter");
        await mine.WaitForHandlersAsync();
        await mine.ClickAsync("li button");
        await yours.FlushAsync();

        Assert.Equal("★ Noodle bar", mine.Text("li"));
        Assert.Equal("☆ Noodle bar", yours.Text("li"));
        await host.StopAsync();
    }
}
