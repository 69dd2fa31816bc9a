using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Threading.Channels;

namespace ActorReactive.Benchmarks;

/// <summary>What a server process has used.</summary>
/// <param name="Heap">The bytes that survived the last full collection.</param>
/// <param name="Allocated">The bytes allocated since it started.</param>
/// <param name="Cpu">User and kernel time of all its threads.</param>
internal readonly record struct Usage(long Heap, long Allocated, TimeSpan Cpu);

/// <summary>A server in a process of its own, on a free loopback port, with <see cref="StartupHook"/> inside.</summary>
internal sealed partial class Server : IAsyncDisposable
{
    public const string NoRateLimit = "--ActorReactive:Web:MaxEventsPerSecond=1000000";

    private const int KeptLines = 60;

    private static readonly string Harness = typeof(Server).Assembly.Location;

    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("bench-");
    private readonly TaskCompletionSource<Uri> _address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Channel<string> _answers = Channel.CreateBounded<string>(1);
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Process _process = new();
    private int _errors;

    public Site Site { get; private set; } = null!;

    /// <summary>How many errors it has logged.</summary>
    public int Errors => _errors;

    /// <summary>The end of its output.</summary>
    public string Log => string.Join('\n', _log);

    public static Task<Server> StartShowcaseAsync(string published, params string[] flags) =>
        StartAsync("ActorReactive", OpenReactiveAsync, Path.Combine(published, "showcase", "ActorReactive.Host.dll"), ["--lock-port=0", NoRateLimit, .. flags]);

    public static Task<Server> StartBlazorAsync(string published) =>
        StartAsync("Blazor", async (site, path) => await BlazorTab.OpenAsync(site, path), Path.Combine(published, "blazor", "BlazorPeer.dll"), []);

    /// <summary>Starts this program as a <see cref="RigSite"/>, with flags, and with settings of .NET's in the environment.</summary>
    public static Task<Server> StartRigAsync(string[] flags, params (string Name, string Value)[] variables) =>
        StartAsync("ActorReactive", OpenReactiveAsync, Harness, [RigSite.Command, .. flags], variables);

    public static Task<Server> StartDeskAsync() => StartAsync("ActorReactive", OpenReactiveAsync, Harness, [DeskSite.Command]);

    public static Task<Server> StartGridAsync() => StartAsync("ActorReactive", OpenReactiveAsync, Harness, [GridSite.Command, NoRateLimit]);

    public static Task<Server> StartPlainAsync() => StartAsync("ActorReactive", OpenReactiveAsync, Harness, [PlainSite.Command]);

    public Task<Usage> UsageAsync() => AskAsync("");

    /// <summary>The live heap after a full, compacting collection.</summary>
    public async Task<long> HeapAsync() => (await AskAsync(StartupHook.Collect)).Heap;

    public async ValueTask DisposeAsync()
    {
        Site?.Dispose();
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        _data.Delete(recursive: true);
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex Address();

    private static async Task<LoadTab> OpenReactiveAsync(Site site, string path) => await ReactiveTab.OpenAsync(site, path);

    private static async Task<Server> StartAsync(string name, Func<Site, string, Task<LoadTab>> open, string program, string[] arguments, params (string Name, string Value)[] variables)
    {
        var server = new Server();
        var process = server._process;
        process.StartInfo = new("dotnet", [program, .. arguments, "--urls=http://127.0.0.1:0", $"--data-dir={server._data}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["DOTNET_STARTUP_HOOKS"] = Harness,
                ["ASPNETCORE_ENVIRONMENT"] = "Production",

                // ASP.NET Core's defaults, set here so that no project file can give one side others.
                ["DOTNET_gcServer"] = "1",
                ["DOTNET_gcConcurrent"] = "1",
                ["DOTNET_GCDynamicAdaptationMode"] = "1",

                // tests/bench.sh sets it for the load generator alone.
                ["DOTNET_SYSTEM_BUFFERS_SHAREDARRAYPOOL_MAXARRAYSPERPARTITION"] = null,
            },
        };
        Array.ForEach(variables, variable => process.StartInfo.Environment[variable.Name] = variable.Value);
        process.OutputDataReceived += (_, line) => server.Hear(line.Data);
        process.ErrorDataReceived += (_, line) => server.Hear(line.Data ?? "");
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        server.Site = new(name, await server._address.Task.WaitAsync(LoadTab.Patience), open);
        return server;
    }

    private async Task<Usage> AskAsync(string request)
    {
        await _process.StandardInput.WriteLineAsync(request);
        var answer = (await _answers.Reader.ReadAsync().AsTask().WaitAsync(LoadTab.Patience)).Split(' ');
        var numbers = Array.ConvertAll(answer[..3], number => long.Parse(number, CultureInfo.InvariantCulture));
        return bool.Parse(answer[3]) || Environment.ProcessorCount == 1
            ? new(numbers[0], numbers[1], new(numbers[2]))
            : throw new InvalidOperationException($"{Site.Name} does not run the server garbage collector, so the sides cannot be compared.");
    }

    private void Hear(string? line)
    {
        if (line is null)
        {
            var ended = new InvalidOperationException($"The server ended. Its last output:\n{Log}");
            _address.TrySetException(ended);
            _answers.Writer.TryComplete(ended);
        }
        else if (line.StartsWith(StartupHook.Prefix, StringComparison.Ordinal))
        {
            _answers.Writer.TryWrite(line[StartupHook.Prefix.Length..]);
        }
        else if (!_address.Task.IsCompleted && Address().Match(line) is { Success: true } address)
        {
            _address.TrySetResult(new(address.Value));
        }
        else
        {
            _errors += line.StartsWith("fail:", StringComparison.Ordinal) || line.StartsWith("crit:", StringComparison.Ordinal) ? 1 : 0;
            _log.Enqueue(line);
            if (_log.Count > KeptLines)
            {
                _log.TryDequeue(out _);
            }
        }
    }
}
