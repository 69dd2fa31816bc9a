using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Showcase.Service;
using Showcase.Sheet;
using Showcase.Sheet.Formulas;

namespace ActorReactive.Tests;

[Collection(nameof(RunningShowcase))]
public sealed class StartUpTests(RunningShowcase showcase) : IDisposable
{
    private readonly DirectoryInfo _copy = Directory.CreateTempSubdirectory("showcase-copy-");

    public void Dispose() => _copy.Delete(recursive: true);

    [Theory]
    [InlineData("--datadir x", "There is no flag --datadir.")]
    [InlineData("serve", "There is no flag serve.")]
    [InlineData("--database", "--database needs a value.")]
    [InlineData("--data-dir --lock-port 0", "--data-dir needs a value.")]
    [InlineData("--lock-port 65536", "--lock-port must be a port from 0 to 65535, but it is \"65536\".")]
    [InlineData("--cluster-port=two", "--cluster-port must be a port from 0 to 65535, but it is \"two\".")]
    [InlineData("--urls 127.0.0.1:0", "--urls must be addresses such as")]
    [InlineData("--data-dir /dev/null/data", "--data-dir /dev/null/data cannot be used")]
    [InlineData("--proxies 10.0.0.0/24,10.0.1", "--proxies must be addresses or networks such as 10.0.0.10 or 10.0.0.0/24, separated by commas, but one is \"10.0.1\".")]
    [InlineData("--Service:DataFolder=x", "There is no setting Service:DataFolder.")]
    [InlineData("--seed-nodes nowhere", "The seed node \"nowhere\"")]
    [InlineData("--database nonsense", "The database must be a PostgreSQL connection string")]
    [InlineData("--ActorReactive:Pages:MaxPages=many", "The setting ActorReactive:Pages:MaxPages must be a whole number")]
    public async Task A_wrong_flag_or_setting_is_named_in_one_line(string flags, string message)
    {
        await using var service = ShowcaseProcess.Launch(flags.Split(' '));
        Assert.Equal(1, await service.ExitAsync());
        Assert.StartsWith($"Cannot start: {message}", Assert.Single(service.Output));
    }

    [Fact]
    public async Task A_launch_with_a_wrong_setting_leaves_the_running_service_alone()
    {
        var running = showcase.Process;
        foreach (var section in new[] { "Graph", "Pages", "Web", "Lock", "State", "Cluster", "Users" })
        {
            await using var service = running.LaunchAgain($"--ActorReactive:{section}:Typo=1");
            Assert.Equal(1, await service.ExitAsync());
            Assert.StartsWith($"Cannot start: There is no setting ActorReactive:{section}:Typo.", Assert.Single(service.Output));
            Assert.False(running.HasExited, section);
        }
    }

    [Fact]
    public async Task An_address_that_is_taken_is_named_in_one_line()
    {
        await using var service = ShowcaseProcess.Launch(["--urls", showcase.Process.Url]);
        Assert.Equal(1, await service.ExitAsync());
        Assert.Equal($"Cannot start: Failed to bind to address {showcase.Process.Url}: address already in use.", Assert.Single(service.Output));
    }

    [Theory]
    [InlineData("10.0.0.10", "203.0.113.7")]
    [InlineData("::ffff:10.1.2.3", "203.0.113.7")]
    [InlineData("127.0.0.1", "203.0.113.7")]
    [InlineData("10.0.0.11", "10.0.0.11")]
    public async Task Forwarded_headers_are_believed_from_this_machine_and_the_listed_proxies_only(string peer, string visitor)
    {
        var options = ServiceOptions.Read(new ConfigurationBuilder().AddCommandLine(CommandLine.ToSettings(["--data-dir", "data", "--proxies", "10.0.0.10, 10.1.0.0/16"])).Build());
        var pipeline = new ApplicationBuilder(new ServiceCollection().AddLogging().BuildServiceProvider());
        pipeline.UseProxies(options.Proxies);
        var context = new DefaultHttpContext { Connection = { RemoteIpAddress = IPAddress.Parse(peer) }, Request = { Headers = { ["X-Forwarded-For"] = "203.0.113.7" } } };
        await pipeline.Build()(context);
        Assert.Equal(visitor, $"{context.Connection.RemoteIpAddress}");
    }

    [Fact]
    public void The_sheets_limits_come_from_akka_hocon_and_the_highest_nesting_can_be_evaluated()
    {
        Assert.Equal(FormulaLimits.Default, ShowcaseSettings.Read(Launcher.ReadHocon()));
        var limits = ShowcaseSettings.Read("showcase { max-formula-length = 2000, max-formula-nesting = 50 }");
        static string Nested(int depth, string inner) => $"={string.Concat(Enumerable.Repeat("SUM(0+1*-", depth))}{inner}{new string(')', depth)}";

        // Each cell of a column reads the next from its innermost bracket.
        var sheet = new Calculator(cell => cell.Column > 0 ? Nested(51, "1") : Nested(50, cell.Row < 99 ? $"A{cell.Row + 2}" : "7"), limits);
        Assert.Equal(CellValue.Of(7), sheet.ValueOf(new(0, 0)));
        Assert.Equal(new ErrorValue("#LIMIT!", "Brackets nest at most 50 deep."), sheet.ValueOf(new(1, 0)));
    }

    [Fact]
    public async Task Help_lists_every_flag_and_starts_nothing()
    {
        await using var service = ShowcaseProcess.Launch(["--help"]);
        Assert.Equal(0, await service.ExitAsync());
        Assert.All(["--urls", "--data-dir", "--lock-port", "--database", "--cluster-port", "--seed-nodes"], flag => Assert.Contains(service.Output, line => line.StartsWith($"  {flag} ", StringComparison.Ordinal)));
        Assert.Empty(Directory.GetFileSystemEntries(service.DataDirectory));
    }

    [Fact]
    public void The_data_directory_holds_the_database_the_keys_and_the_secret()
    {
        var data = showcase.Process.DataDirectory;
        Assert.All(["shared-state.db", "lock.secret"], file => Assert.True(File.Exists(Path.Combine(data, file)), file));
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(data, "keys"), "key-*.xml"));
    }

    [Fact]
    public async Task A_changed_akka_hocon_takes_effect_even_when_saved_as_UTF_16_with_CRLF()
    {
        await using var service = await LaunchCopy(hocon => hocon.Replace("max-pages = 100000", "max-pages = 1").ReplaceLineEndings("\r\n"), Encoding.Unicode).ReadyAsync();
        await using var profile = await (await Chromium.Instance).NewContextAsync();
        var tab = await profile.NewPageAsync();
        await tab.GotoAsync($"{service.Url}/counter");
        await tab.WaitLiveAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await http.GetAsync($"{service.Url}/counter")).StatusCode);
    }

    [Theory]
    [InlineData("max-pages = 100000", "max-pagse = 5", "There is no setting actor-reactive.pages.max-pagse.")]
    [InlineData("max-formula-length", "max-formula-size", "There is no setting showcase.max-formula-size.")]
    [InlineData("max-formula-nesting = 32", "max-formula-nesting = 51", "showcase.max-formula-nesting must be a whole number from 1 to 50")]
    [InlineData("max-pages = 100000", "max-pages = ${missing}", "akka.hocon cannot be read")]
    public async Task A_mistake_in_akka_hocon_is_named_in_one_line(string line, string mistake, string message)
    {
        await using var service = LaunchCopy(hocon => hocon.Replace(line, mistake), Encoding.UTF8);
        Assert.Equal(1, await service.ExitAsync());
        Assert.Contains(message, Assert.Single(service.Output));
    }

    // The service's own assembly is copied, because .NET follows a link to it back to the original folder.
    private ShowcaseProcess LaunchCopy(Func<string, string> editHocon, Encoding encoding)
    {
        foreach (var entry in new DirectoryInfo(AppContext.BaseDirectory).EnumerateFileSystemInfos())
        {
            var target = Path.Combine(_copy.FullName, entry.Name);
            if (entry.Name == "akka.hocon")
            {
                File.WriteAllText(target, editHocon(File.ReadAllText(entry.FullName)), encoding);
            }
            else if (entry.Name.StartsWith("ActorReactive.Host.", StringComparison.Ordinal))
            {
                File.Copy(entry.FullName, target);
            }
            else
            {
                File.CreateSymbolicLink(target, entry.FullName);
            }
        }

        return ShowcaseProcess.Launch([], binaries: _copy.FullName);
    }
}
