using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;

namespace ActorReactive.Tests;

/// <summary>The built service as a real process, on free loopback ports and a temporary data directory.</summary>
internal sealed class ShowcaseProcess : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private readonly string[] _flags;
    private readonly string _program;
    private readonly bool _ownsData;
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = [];
    private readonly Task _reading;

    private ShowcaseProcess(string url, string dataDirectory, bool ownsData, string program, string[] flags)
    {
        (Url, DataDirectory, _ownsData, _program, _flags) = (url, dataDirectory, ownsData, program, flags);
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        _process = Process.Start(new ProcessStartInfo(dotnet, [program, "--urls", url, "--data-dir", dataDirectory, .. flags])
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        _reading = Task.WhenAll(ReadAsync(_process.StandardOutput), ReadAsync(_process.StandardError));
    }

    /// <summary>With no slash at the end.</summary>
    public string Url { get; }

    public string DataDirectory { get; }

    /// <summary>The lines of standard output and standard error so far.</summary>
    public string[] Output => [.. _output];

    public bool HasExited => _process.HasExited;

    public long ResidentBytes
    {
        get
        {
            _process.Refresh();
            return _process.WorkingSet64;
        }
    }

    /// <summary>Starts the service and waits until it is ready. Of two flags with one name, the later wins.</summary>
    public static Task<ShowcaseProcess> StartAsync(params string[] flags) => Launch(flags).ReadyAsync();

    /// <summary>Starts the service without waiting for it.</summary>
    /// <param name="flags">Flags beyond the address, data directory and lock port.</param>
    /// <param name="dataDirectory">One that the caller owns, as nodes of a cluster share.</param>
    /// <param name="binaries">Another folder that holds the built service.</param>
    /// <param name="program">Another application there that takes the same flags.</param>
    public static ShowcaseProcess Launch(string[] flags, string dataDirectory = null, string binaries = null, string program = "ActorReactive.Host.dll") => new(
        $"http://127.0.0.1:{Ports.Free()}",
        dataDirectory ?? Directory.CreateTempSubdirectory("showcase-").FullName,
        ownsData: dataDirectory is null,
        Path.Combine(binaries ?? AppContext.BaseDirectory, program),
        flags.Contains("--cluster-port") ? flags : ["--lock-port", $"{Ports.Free()}", .. flags]);

    /// <summary>Starts another process with the same address, data and lock, without waiting for it. Dispose it before this one.</summary>
    public ShowcaseProcess LaunchAgain(params string[] flags) => new(Url, DataDirectory, ownsData: false, _program, [.. _flags, .. flags]);

    /// <summary>Waits until this process, and not one that it replaces, answers <c>/healthz</c> with 200. It is killed if it does not.</summary>
    public async Task<ShowcaseProcess> ReadyAsync()
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Patience && !_reading.IsCompleted; await Task.Delay(50))
        {
            if (_output.Any(line => line.Contains($"Now listening on: {Url}")) && await IsHealthyAsync())
            {
                return this;
            }
        }

        var failure = new InvalidOperationException($"The service did not become ready. {this}");
        await DisposeAsync();
        throw failure;
    }

    /// <summary>Waits for the process to end, and gives its exit code.</summary>
    public async Task<int> ExitAsync()
    {
        var exit = Task.WhenAll(_reading, _process.WaitForExitAsync());
        return await Task.WhenAny(exit, Task.Delay(Patience)) == exit ? _process.ExitCode : throw new TimeoutException($"The service did not exit. {this}");
    }

    /// <summary>SIGTERM.</summary>
    public async Task<int> TerminateAsync()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
        return await ExitAsync();
    }

    /// <summary>SIGKILL.</summary>
    public Task KillAsync()
    {
        _process.Kill();
        return ExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        if (_ownsData && Directory.Exists(DataDirectory))
        {
            Directory.Delete(DataDirectory, recursive: true);
        }
    }

    public override string ToString() => $"Process {_process.Id} at {Url} wrote:\n{string.Join('\n', _output.TakeLast(60))}";

    private async Task<bool> IsHealthyAsync()
    {
        try
        {
            using var response = await Http.GetAsync($"{Url}/healthz");
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    // Reading a pipe blocks a thread, which the pool cannot spare.
    private Task ReadAsync(StreamReader reader) => Task.Factory.StartNew(
        () =>
        {
            while (reader.ReadLine() is { } line)
            {
                _output.Enqueue(line);
            }
        },
        default,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}
