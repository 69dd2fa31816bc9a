namespace ActorReactive.Worker;

/// <summary>
/// Concurrent writers that report every outcome. A "counter" writer adds one to a variable. A "tally" writer adds one
/// to its own key of a dictionary and to the key "total", in one write, so each of its writes can be accounted for.
/// </summary>
internal sealed class Writers
{
    private readonly SharedVariable<long> _counter;
    private readonly SharedDictionary<string, long> _tally;
    private readonly List<Task> _running = [];
    private readonly int _longestRest;
    private volatile bool _stopping;

    /// <param name="state">Where to write.</param>
    /// <param name="longestRest">Milliseconds that a writer may rest between writes, which leaves the cores to the cluster.</param>
    public Writers(SharedState state, int longestRest)
    {
        _longestRest = longestRest;
        (_counter, _tally) = (state.Variable("counter", 0L), state.Dictionary<string, long>("tally"));
    }

    public int Start(string prefix, int count)
    {
        _stopping = false;
        for (var i = 0; i < count; i++)
        {
            _running.Add(RunAsync($"counter-{prefix}-{i}", CountAsync));
            _running.Add(RunAsync($"tally-{prefix}-{i}", TallyAsync));
        }

        return _running.Count;
    }

    public async Task<string> StopAsync()
    {
        _stopping = true;
        await Task.WhenAll(_running);
        _running.Clear();
        return "paused";
    }

    /// <summary>Writes that change nothing come first, so that the result is the latest.</summary>
    public async Task<Dictionary<string, long>> ReadAsync()
    {
        await Task.WhenAll(_counter.UpdateAsync(n => n), _tally.UpdateAsync(_ => { }));
        return new(_tally) { ["counter"] = _counter.Get() };
    }

    /// <summary>Removes every writer's key, and keeps the total.</summary>
    public async Task<string> ForgetAsync()
    {
        await _tally.UpdateAsync(entries => entries.Keys.Except(["total"]).ToList().ForEach(key => entries.Remove(key)));
        return "forgotten";
    }

    private async Task RunAsync(string writer, Func<string, long, Task<bool>> write)
    {
        for (var acknowledged = 0L; !_stopping;)
        {
            try
            {
                Console.WriteLine($"{(await write(writer, acknowledged) ? "ack" : "wrong")} {writer}");
                acknowledged++;
                await Task.Delay(Random.Shared.Next(_longestRest + 1));
            }
            catch (SharedStateException error) when (!error.IsOutcomeUnknown)
            {
                Console.WriteLine($"refused {error.Message}");
                await Task.Delay(200);
            }
            catch (SharedStateException)
            {
                Console.WriteLine($"unknown {writer}");
                return;
            }
        }
    }

    private async Task<bool> CountAsync(string writer, long acknowledged) => await _counter.UpdateAsync(n => n + 1) <= _counter.Get();

    private async Task<bool> TallyAsync(string writer, long acknowledged)
    {
        await _tally.UpdateAsync(entries =>
        {
            foreach (var key in new[] { writer, "total" })
            {
                entries[key] = (entries.TryGetValue(key, out var count) ? count : 0) + 1;
            }
        });
        return _tally[writer] == acknowledged + 1;
    }
}
