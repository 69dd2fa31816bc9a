using System.Net;

namespace ActorReactive.Tests;

public sealed class ServiceLaunchTests : BrowserTest
{
    private readonly string _folder = Directory.CreateTempSubdirectory("service-").FullName;

    public override async Task DisposeAsync()
    {
        await base.DisposeAsync();
        Directory.Delete(_folder, recursive: true);
    }

    [Fact]
    public async Task The_service_runs_from_the_checkout_with_the_command_in_the_README()
    {
        var url = $"http://127.0.0.1:{Ports.Free()}";
        var service = Own(new Dotnet(
            Checkout.Root,
            ["run", "--project", "src/Host", "--no-build", "-c", Dotnet.Configuration, "--", "--urls", url, "--data-dir", _folder, "--lock-port", "0"]));
        await service.ListenAsync();

        Assert.Contains(url, service.Output);
        await ClickOnAStyledPageAsync(url);

        // It does not start without the copy beside its binary, and the next test shows that this copy takes effect.
        Assert.Equal(
            await File.ReadAllTextAsync(Checkout.PathOf("akka.hocon")),
            await File.ReadAllTextAsync(Checkout.PathOf($"src/Host/bin/{Dotnet.Configuration}/net10.0/akka.hocon")));
    }

    [Fact]
    public async Task The_published_service_finds_its_stylesheet_and_akka_hocon_from_another_directory()
    {
        await new Dotnet(Checkout.Root, ["publish", "src/Host", "--no-build", "-c", Dotnet.Configuration, "-o", _folder]).FinishAsync();
        var hocon = Path.Combine(_folder, "akka.hocon");
        await File.WriteAllTextAsync(hocon, $"{await File.ReadAllTextAsync(hocon)}\nactor-reactive.pages.max-pages = 1\n");
        var service = Own(await ShowcaseProcess.Launch([], binaries: _folder).ReadyAsync());

        await ClickOnAStyledPageAsync(service.Url);

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await http.GetAsync($"{service.Url}/counter")).StatusCode);
    }

    private async Task ClickOnAStyledPageAsync(string url)
    {
        var tab = await OpenAsync($"{url}/counter");
        await tab.ClickAsync("#inc");
        await tab.Expect("#count").ToHaveTextAsync("1");
        Assert.True(await tab.EvaluateAsync<int>("document.querySelector('link[rel=stylesheet]').sheet.cssRules.length") > 0);
    }
}
