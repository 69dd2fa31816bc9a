using System.Collections.Concurrent;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Showcase.Sheet;
using Showcase.Sheet.Formulas;

namespace ActorReactive.Tests;

/// <summary>Counts the runs of the sheet's derived values, over real shared state.</summary>
public sealed class RecomputeTests : IAsyncLifetime
{
    private static readonly CellAddress[] Sheet = [.. CellAddress.Range(new(0, 0), new(25, 99))];

    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("sheet-");
    private readonly ConcurrentQueue<string> _computed = [];
    private IHost _host;
    private ReactiveRuntime _runtime;
    private SharedDictionary<string, string> _sources;
    private Calculator _calculator;

    public async Task InitializeAsync()
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddReactiveRuntime().AddSharedState().AddAkka("sheet", akka => akka.WithReactiveRuntime().WithSharedState(_data.FullName));
        _host = builder.Build();
        await _host.StartAsync();
        _runtime = _host.Services.GetRequiredService<ReactiveRuntime>();
        var state = _host.Services.GetRequiredService<SharedState>();
        _sources = state.Dictionary<string, string>("sheet");
        await _sources.LoadAsync();
        var workbook = new Workbook(state, FormulaLimits.Default);
        _calculator = new(cell =>
        {
            _computed.Enqueue($"{cell}");
            return workbook.SourceOf(cell);
        });
    }

    public async Task DisposeAsync()
    {
        await _host.StopAsync();
        _host.Dispose();
        _data.Delete(recursive: true);
    }

    [Fact]
    public async Task An_edit_recomputes_only_what_depends_on_it_and_once_for_all_readers()
    {
        // A1 → A2 → A4, A1 → A3 → A4; B1 → B2
        await _sources.UpdateAsync(cells => { (cells["A1"], cells["A2"], cells["A3"], cells["A4"], cells["B2"]) = ("1", "=A1*2", "=A1+1", "=SUM(A2:A3)", "=B1"); });
        await WatchAsync();
        await WatchAsync();

        Assert.Equal(["A1", "A2", "A3", "A4"], await ComputedByAsync("A1", "5"));
        Assert.Equal("16", _calculator.ValueOf(new(0, 3)).Display);
        Assert.Equal(["A1"], await ComputedByAsync("A1", "=2+3"));
        Assert.Equal(["B1", "B2"], await ComputedByAsync("B1", "new"));
        Assert.Equal(["C9"], await ComputedByAsync("C9", "1"));
    }

    [Fact]
    public async Task A_chain_through_every_cell_can_be_closed_into_a_ring_and_opened_again()
    {
        await _sources.UpdateAsync(cells =>
        {
            foreach (var (cell, next) in Sheet.Zip(Sheet[1..]))
            {
                cells[$"{cell}"] = $"={next}+1";
            }
        });
        await WatchAsync();
        Assert.Equal("2599", _calculator.ValueOf(Sheet[0]).Display);

        await ComputedByAsync("Z100", "=A1");
        Assert.All(Sheet, cell => Assert.Equal(ErrorValue.Cycle, _calculator.ValueOf(cell)));
        await ComputedByAsync("Z100", "1");
        Assert.Equal("2600", _calculator.ValueOf(Sheet[0]).Display);
    }

    // Reads every cell, as a tab does.
    private Task WatchAsync()
    {
        _runtime.Autorun(() => Array.ForEach(Sheet, cell => _calculator.ValueOf(cell)));
        return _runtime.AfterFlushAsync().WaitAsync(TimeSpan.FromSeconds(60));
    }

    private async Task<string[]> ComputedByAsync(string cell, string source)
    {
        _computed.Clear();
        await _sources.SetAsync(cell, source);
        await _runtime.AfterFlushAsync().WaitAsync(TimeSpan.FromSeconds(60));
        return [.. _computed.Order(StringComparer.Ordinal)];
    }
}
