using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;

namespace ActorReactive.Tests;

/// <summary>One command of the .NET CLI, as a user would type it in a folder.</summary>
internal sealed class Dotnet : IAsyncDisposable
{
    /// <summary>The configuration that the solution was built in, for commands that say <c>--no-build</c>.</summary>
    public static readonly string Configuration = typeof(Dotnet).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];
    private readonly Task _ended;

    public Dotnet(string folder, string[] arguments, IReadOnlyDictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // A build node that lingered would hold the pipes open.
            Environment = { ["MSBUILDDISABLENODEREUSE"] = "1", ["DOTNET_CLI_UI_LANGUAGE"] = "en" },
        };
        if (arguments[0] is "build" or "pack" or "publish" or "test")
        {
            // With a second core, MSBuild starts a second process, which costs more than these small builds gain by it.
            start.Environment["DOTNET_PROCESSOR_COUNT"] = "1";
        }

        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start);
        _ended = Task.WhenAll(ReadAsync(_process.StandardOutput), ReadAsync(_process.StandardError), _process.WaitForExitAsync());
    }

    public string Output => string.Join('\n', _lines);

    /// <summary>Waits for the command to end with this exit code, and gives what it wrote.</summary>
    public async Task<string> FinishAsync(int exitCode = 0)
    {
        await using (this)
        {
            Assert.True(await Task.WhenAny(_ended, Task.Delay(Patience)) == _ended, $"It did not end: {this}");
            Assert.True(_process.ExitCode == exitCode, $"Exit code {_process.ExitCode}: {this}");
            return Output;
        }
    }

    /// <summary>Waits until the server that the command runs prints its address.</summary>
    public Task ListenAsync() => SaysAsync("Now listening on:");

    public async Task SaysAsync(string text)
    {
        for (var clock = Stopwatch.StartNew(); !_lines.Any(line => line.Contains(text)); await Task.Delay(25))
        {
            Assert.True(clock.Elapsed < Patience && !_ended.IsCompleted, $"It did not say \"{text}\": {this}");
        }
    }

    /// <summary>Sends SIGTERM, and waits for a clean exit.</summary>
    public async Task TerminateAsync()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
        await FinishAsync();
    }

    public async ValueTask DisposeAsync()
    {
        _process.Kill(entireProcessTree: true);
        await _process.WaitForExitAsync();
    }

    public override string ToString() => $"dotnet {string.Join(' ', _process.StartInfo.ArgumentList)}\n{string.Join('\n', _lines.TakeLast(60))}";

    // Reading a pipe blocks a thread, which the pool cannot spare.
    private Task ReadAsync(StreamReader reader) => Task.Factory.StartNew(
        () =>
        {
            while (reader.ReadLine() is { } line)
            {
                _lines.Enqueue(line);
            }
        },
        default,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}
