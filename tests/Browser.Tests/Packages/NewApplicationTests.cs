using System.IO.Compression;
using System.Xml.Linq;

namespace ActorReactive.Tests;

[Collection(nameof(LocalFeed))]
public sealed class NewApplicationTests(LocalFeed feed) : BrowserTest
{
    private readonly string _url = $"http://127.0.0.1:{Ports.Free()}";

    [Fact]
    public async Task The_template_passes_its_own_test_and_is_live_in_two_tabs()
    {
        var folder = await feed.CreateAsync("my-shop", "--feed", feed.Folder);
        await PassTestsAsync(folder, count: 1);
        Assert.False(Directory.Exists(Path.Combine(feed.MachineCache, "actorreactive.web", feed.Version)));

        await ServeAsync(folder);
        var (first, second) = (await OpenAsync(_url), await OpenAsync(_url));
        await first.ClickAsync("#inc");

        await second.Expect("#count").ToHaveTextAsync("1");
        await second.Expect("h1").ToHaveTextAsync("my-shop");
        await second.Expect("main").Not.ToHaveCSSAsync("max-width", "none");
        await (await OpenAsync($"{_url}/_inspector")).Expect("body").ToContainTextAsync("HomePage");
    }

    [Fact]
    public async Task The_tutorial_on_the_database_template_passes_its_tests_is_live_in_two_tabs_and_survives_a_restart()
    {
        var folder = await feed.CreateAsync("Lunch", "--database", "--feed", "../feed");
        await feed.Start(folder, "add", "App", "package", "ActorReactive.State", "--version", feed.Version, "--no-restore").FinishAsync();
        foreach (var file in Checkout.Files("tests/Tutorial/App", "*.cs").Concat(Checkout.Files("tests/Tutorial/Tests", "*.cs")))
        {
            File.Copy(file, Path.Combine(folder, Path.GetRelativePath(Checkout.PathOf("tests/Tutorial"), file)), overwrite: true);
        }

        await PassTestsAsync(folder, count: 2);
        var pinned = XDocument.Load(Checkout.PathOf("Directory.Packages.props")).Descendants("PackageVersion").Single(each => (string)each.Attribute("Include") == "Akka.Persistence.Sql");
        Assert.Contains($"\"Akka.Persistence.Sql/{(string)pinned.Attribute("Version")}\"", await File.ReadAllTextAsync(Path.Combine(folder, "App/obj/project.assets.json")));

        var server = await ServeAsync(folder);
        await EditProductsAsync();
        var tab = await OpenAsync($"{_url}/lunch");
        await tab.MarkDocumentAsync();
        await SuggestAsync("Noodle bar");
        await tab.ClickAsync(".star");
        await tab.ClickAsync("#later");
        await tab.Expect("#places li").ToHaveTextAsync("▲ 0 Noodle bar ★");
        await tab.Expect("#departure").ToContainTextAsync("12:10");
        await tab.FillAsync("#place-name", "Can");

        // If Akka handled the signal too, it would race the drain, and lose the star only now and then.
        await server.TerminateAsync();
        Assert.DoesNotContain("CLR termination hook", server.Output);
        await tab.WaitOfflineAsync();
        await ServeAsync(folder);
        await tab.WaitLiveAsync();
        await tab.Expect("#place-name").ToHaveValueAsync("Can");
        await SuggestAsync("Canteen");
        await tab.Expect("#places li").ToHaveCountAsync(2);
        await (await OpenAsync($"{_url}/lunch")).ClickAsync("#places li:last-child .vote");

        await tab.Expect("#places li").ToHaveTextAsync(["▲ 1 Canteen ☆", "▲ 0 Noodle bar ★"]);
        await tab.Expect("#departure").ToContainTextAsync("12:10");
        await tab.AssertNotReloadedAsync();

        async Task SuggestAsync(string place)
        {
            await tab.FillAsync("#place-name", place);
            await tab.ClickAsync("#suggest");
        }
    }

    [Fact]
    public async Task The_template_with_Identity_passes_its_test_and_shows_its_pages_only_between_signing_in_and_out()
    {
        var folder = await feed.CreateAsync("Members", "--identity", "--feed", feed.Folder);
        await PassTestsAsync(folder, count: 1);
        await ServeAsync(folder);
        var tab = await Profile.NewPageAsync();
        await tab.GotoAsync(_url);
        Assert.Contains("/Identity/Account/Login", tab.Url);

        await tab.ClickAsync("nav a[href$='/Register']");
        await tab.FillAsync("#Input_Email", "user@example.com");
        await tab.FillAsync("#Input_Password", "Long-enough-1");
        await tab.FillAsync("#Input_ConfirmPassword", "Long-enough-1");
        await tab.ClickAsync("#registerSubmit");
        await tab.Expect("#user").ToHaveTextAsync("user@example.com");
        var other = await OpenAsync(_url);
        await other.Expect("#total").ToHaveTextAsync("46 items in stock");

        await tab.ClickAsync("#sign-out");
        await tab.Expect("#login-submit").ToBeVisibleAsync();
        await other.Expect("#login-submit").ToBeVisibleAsync();
    }

    [Fact]
    public async Task An_async_lambda_in_reactive_code_is_a_compile_error_that_says_why()
    {
        string[] calls = ["ReactiveScope.Batch", "runtime.Autorun", "new ReactiveLoop(runtime).Body", "new ReactiveLoop<int>(runtime).Body"];
        var folder = await feed.CreateAsync("Mistakes", "--feed", feed.Folder);
        await File.WriteAllLinesAsync(
            Path.Combine(folder, "App/Program.cs"),
            [
                "using ActorReactive; var runtime = ReactiveRuntime.Get(Akka.Actor.ActorSystem.Create(\"app\"));",
                .. calls.Select(call => $"{call}(async () => await Task.Yield());"),
                .. calls.Select(call => $"{call}(() => Console.WriteLine());"),
            ]);

        var errors = (await feed.Start(folder, "build", "App").FinishAsync(exitCode: 1)).Split('\n').Where(line => line.Contains(": error ")).Distinct().Order().ToArray();

        Assert.Equal(calls.Length, errors.Length);
        Assert.All(errors, (error, index) => Assert.Matches($@"Program\.cs\({index + 2},\d+\): error CS0619: .*Reactive code is synchronous: reads after an await are not tracked", error));
    }

    [Fact]
    public async Task The_analyzers_and_their_fixes_reach_an_application_that_references_only_the_web_package()
    {
        var folder = await feed.CreateAsync("Plain", "--feed", feed.Folder);
        await File.WriteAllTextAsync(Path.Combine(folder, "App/PlainPage.cs"), """
            sealed class PlainPage : ActorReactive.Page
            {
                private int _count;
                protected override ActorReactive.Dom.DomElement Document() => ActorReactive.Dom.Html.Button($"{_count}").OnClick(() => _count++);
            }
            """);

        var warnings = (await feed.Start(folder, "build", "App").FinishAsync()).Split('\n').Where(line => line.Contains(": warning ")).Distinct();

        Assert.Matches(@"PlainPage\.cs\(4,\d+\): warning AR0001: ", Assert.Single(warnings));
        using var package = ZipFile.OpenRead(feed.PathOf("Actors"));
        Assert.NotNull(package.GetEntry("analyzers/dotnet/cs/ActorReactive.CodeFixes.dll"));
    }

    private async Task EditProductsAsync()
    {
        var (editor, viewer) = (await OpenAsync(_url), await OpenAsync(_url));
        await editor.ClickAsync("#new");
        await editor.FillAsync("#product-name", "Axe");
        await editor.FillAsync("#product-stock", "4");
        await editor.AssertAccessibleAsync();
        await editor.ClickAsync("#save");
        await editor.Expect("#flash").ToHaveTextAsync("Saved Axe.");
        await viewer.Expect("tbody a").ToHaveTextAsync(["Axe", "Hammer", "Rake", "White gloss"]);
        await viewer.Expect("#total").ToHaveTextAsync("50 items in stock");
        await viewer.AssertAccessibleAsync();

        await editor.ClickAsync("tbody a:text('Rake')");
        await editor.ClickAsync("#delete");
        await editor.ClickAsync("dialog .ar-danger");
        await viewer.Expect("tbody a").ToHaveTextAsync(["Axe", "Hammer", "White gloss"]);
        await editor.Expect("#flash").ToHaveTextAsync("Deleted Rake.");
    }

    private async Task PassTestsAsync(string folder, int count)
    {
        var output = await feed.Start(folder, "test").FinishAsync();
        Assert.DoesNotMatch(@": warning \w", output);
        Assert.Matches($@"Failed:\s+0, Passed:\s+{count}, Skipped:\s+0,", output);
    }

    private async Task<Dotnet> ServeAsync(string folder)
    {
        var server = Own(feed.Start(folder, "run", "--project", "App", "--no-build", "--urls", _url));
        await server.ListenAsync();
        return server;
    }
}
