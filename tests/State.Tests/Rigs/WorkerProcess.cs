using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;

namespace ActorReactive.State.Tests;

/// <summary>A real process of tests/Worker, and all that it has reported.</summary>
internal sealed class WorkerProcess : IAsyncDisposable
{
    private readonly Process _process;
    private readonly Channel<string> _answers = Channel.CreateUnbounded<string>();
    private readonly ConcurrentQueue<string> _lines = [];
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Task _reading;

    public WorkerProcess(string[] flags)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        _process = Process.Start(new ProcessStartInfo(dotnet, [Path.Combine(AppContext.BaseDirectory, "ActorReactive.Worker.dll"), .. flags])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        _reading = Task.WhenAll(ReadAsync(_process.StandardOutput, Report), ReadAsync(_process.StandardError, _log.Enqueue));
    }

    /// <summary>Acknowledged writes, by writer.</summary>
    public ConcurrentDictionary<string, long> Acknowledged { get; } = [];

    public long Writes => Acknowledged.Values.Sum();

    public bool HasExited => _process.HasExited;

    public IEnumerable<string> Lines(string word) => _lines.Where(line => line.StartsWith(word, StringComparison.Ordinal));

    public Task SaysAsync(string word) => UntilAsync(() => Lines(word).Any(), $"\"{word}\"");

    public Task UntilAsync(Func<bool> condition, string what) => Rig.EventuallyAsync(() => Task.FromResult(condition()), () => $"{what} from {this}");

    public Task AnswersAsync(string command, string expected) =>
        Rig.EventuallyAsync(async () => await AskAsync(command) == expected, () => $"\"{command}\" to give {expected} on {this}");

    public async Task<string> AskAsync(string command)
    {
        await _process.StandardInput.WriteLineAsync(command);
        var answer = _answers.Reader.ReadAsync().AsTask();
        await Task.WhenAny(answer, _reading, Task.Delay(Rig.Patience));
        return answer.IsCompleted ? await answer : throw new TimeoutException($"No answer to \"{command}\" from {this}");
    }

    public async Task<int> ExitAsync()
    {
        await UntilAsync(() => _reading.IsCompleted && _process.HasExited, "an exit");
        return _process.ExitCode;
    }

    public Task<int> StopAsync()
    {
        _process.StandardInput.Close();
        return ExitAsync();
    }

    public async Task<int> SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {_process.Id}"]);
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
        _process.Dispose();
    }

    public override string ToString() => $"process {_process.Id}:\n{string.Join('\n', _lines.TakeLast(5).Concat(_log.TakeLast(60)))}";

    // Reading a pipe blocks a thread, and a dozen of those would starve the pool.
    private static Task ReadAsync(StreamReader reader, Action<string> handle) => Task.Factory.StartNew(
        () =>
        {
            while (reader.ReadLine() is { } line)
            {
                handle(line);
            }
        },
        default,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private void Report(string line)
    {
        switch (line.Split(' ', 2))
        {
            case ["ack", var writer]:
                Acknowledged.AddOrUpdate(writer, 1, (_, count) => count + 1);
                break;
            case ["answer", var answer]:
                _answers.Writer.TryWrite(answer);
                break;
            default:
                _lines.Enqueue(line);
                break;
        }
    }
}
