using System.Text.Json;

namespace ActorReactive.State.Tests;

/// <summary>
/// Checks the database against what each writer was told, at a cost that does not grow with the rounds: the keys of
/// writers that have been accounted for are removed, and only their sum is kept.
/// </summary>
internal sealed class RoundLedger
{
    private const int WritersOfEachKind = 2;

    private readonly List<(WorkerProcess Process, string Prefix)> _open = [];
    private int _runs;
    private long _total;
    private long _counter;

    public long Acknowledged { get; private set; }

    /// <summary>Writes that were stored though their writer never heard so.</summary>
    public long Unconfirmed { get; private set; }

    public bool HasWriters(WorkerProcess process) => _open.Exists(run => run.Process == process);

    public Task StartWritersAsync(WorkerProcess process)
    {
        _open.Add((process, $"{_runs++}"));
        return process.AskAsync($"write {_open[^1].Prefix} {WritersOfEachKind}");
    }

    /// <summary>A test that every writer of the process has had a write acknowledged since this call, or has given up.</summary>
    public Func<bool> Progress(WorkerProcess process)
    {
        var before = WritersOf(_open.FindLast(run => run.Process == process).Prefix).ToDictionary(writer => writer, process.Acknowledged.GetValueOrDefault);
        return () => before.All(writer => process.Acknowledged.GetValueOrDefault(writer.Key) > writer.Value || HasGivenUp(process, writer.Key));
    }

    /// <summary>Call it while nobody is writing. False if the reader could not reach the data.</summary>
    public async Task<bool> SettleAsync(WorkerProcess reader)
    {
        if (await reader.AskAsync("read") is not ['{', ..] answer)
        {
            return false;
        }

        var stored = JsonSerializer.Deserialize<Dictionary<string, long>>(answer);
        var (total, fewest, most, acknowledged) = (_total, _counter, _counter, 0L);
        foreach (var (process, prefix) in _open)
        {
            await (process.HasExited ? process.ExitAsync() : Task.CompletedTask);
            Assert.Empty(process.Lines("wrong"));
            foreach (var writer in WritersOf(prefix))
            {
                // Each writer has one write under way at most, and stops at the first whose outcome is unknown.
                var (told, doubt) = (process.Acknowledged.GetValueOrDefault(writer), process.HasExited || HasGivenUp(process, writer) ? 1 : 0);
                acknowledged += told;
                if (writer.StartsWith("tally", StringComparison.Ordinal))
                {
                    var tally = stored.GetValueOrDefault(writer);
                    Assert.True(tally >= told && tally <= told + doubt, $"{writer} had {told} acknowledgements, but {tally} writes are stored.");
                    total += tally;
                }
                else
                {
                    (fewest, most) = (fewest + told, most + told + doubt);
                }
            }
        }

        Assert.Equal(total, stored.GetValueOrDefault("total"));
        Assert.InRange(stored["counter"], fewest, most);
        Acknowledged += acknowledged;
        (_total, _counter, Unconfirmed) = (total, stored["counter"], total + stored["counter"] - Acknowledged);
        _open.Clear();
        await reader.AskAsync("forget");
        return true;
    }

    private static bool HasGivenUp(WorkerProcess process, string writer) => process.Lines("unknown").Contains($"unknown {writer}");

    private static IEnumerable<string> WritersOf(string prefix) => Enumerable.Range(0, WritersOfEachKind).SelectMany(i => new[] { $"counter-{prefix}-{i}", $"tally-{prefix}-{i}" });
}
