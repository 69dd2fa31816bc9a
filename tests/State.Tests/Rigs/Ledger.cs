using System.Text.Json;

namespace ActorReactive.State.Tests;

/// <summary>Checks what is stored against what each writer was told.</summary>
internal sealed class Ledger
{
    public const int WritersPerProcess = 2 * WritersOfEachKind;
    private const int WritersOfEachKind = 4;

    private readonly List<(WorkerProcess Process, string Prefix)> _runs = [];
    private readonly HashSet<string> _cutShort = [];
    private readonly Dictionary<string, long> _settled = [];
    private long _counterSurplus;

    public async Task StartWritersAsync(WorkerProcess process)
    {
        _runs.Add((process, $"{_runs.Count}"));
        await process.AskAsync($"write {_runs[^1].Prefix} {WritersOfEachKind}");
    }

    /// <summary>Each of this process's writers may have had one write that was stored but not acknowledged.</summary>
    public void Lost(WorkerProcess process) => _cutShort.Add(_runs.Last(run => run.Process == process).Prefix);

    /// <summary>Call it while nobody is writing.</summary>
    public async Task CheckAsync(WorkerProcess reader)
    {
        var answer = await reader.AskAsync("read");
        Assert.True(answer.StartsWith('{'), $"{answer}\nfrom {reader}");
        var stored = JsonSerializer.Deserialize<Dictionary<string, long>>(answer);
        var counted = 0L;
        foreach (var (process, prefix) in _runs)
        {
            Assert.Empty(process.Lines("wrong"));
            for (var i = 0; i < WritersOfEachKind; i++)
            {
                var writer = $"tally-{prefix}-{i}";
                var (acknowledged, tally) = (process.Acknowledged.GetValueOrDefault(writer), stored.GetValueOrDefault(writer));
                var most = acknowledged + (_cutShort.Contains(prefix) ? 1 : 0);
                Assert.True(
                    _settled.TryGetValue(writer, out var settled) ? tally == settled : tally >= acknowledged && tally <= most,
                    $"{writer} had {acknowledged} acknowledgements, but {tally} writes are stored.");
                _settled[writer] = tally;
                counted += process.Acknowledged.GetValueOrDefault($"counter-{prefix}-{i}");
            }
        }

        Assert.Equal(_settled.Values.Sum(), stored.GetValueOrDefault("total"));
        Assert.InRange(stored["counter"] - counted, _counterSurplus, _counterSurplus + (_cutShort.Count * WritersOfEachKind));
        _counterSurplus = stored["counter"] - counted;
        _cutShort.Clear();
    }
}
