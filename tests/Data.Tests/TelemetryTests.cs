using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Data.Tests;

public sealed class TelemetryTests(Servers servers) : DataTest(servers)
{
    [Fact]
    public async Task Runs_are_measured_and_traced_with_their_sql_and_without_their_values()
    {
        var app = await StartAsync();
        ConcurrentQueue<Activity> spans = [];
        ConcurrentQueue<string> measured = [];
        using var traces = new ActivityListener { ShouldListenTo = source => source.Name == "ActorReactive", Sample = (ref _) => ActivitySamplingResult.AllData, ActivityStopped = spans.Enqueue };
        ActivitySource.AddActivityListener(traces);
        using var meters = new MeterListener();
        meters.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Scope == app.Services.GetRequiredService<IMeterFactory>() && instrument.Name.Contains("quer"))
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        meters.SetMeasurementEventCallback<long>((instrument, _, tags, _) => measured.Enqueue($"{instrument.Name} {tags[0].Value} {tags[1].Value}"));
        meters.SetMeasurementEventCallback<int>((instrument, value, _, _) => measured.Enqueue($"{instrument.Name} {value}"));
        meters.Start();
        var secret = "classified";

        await app.WatchAsync(live => live.Value(db => db.Tickets.Count(t => t.Title == secret || t.Place.Room == EF.Constant(secret))));
        await app.WriteAsync(db => db.Tickets.Find(1).Title = "Plotter");
        meters.RecordObservableInstruments();

        Assert.Equal(["actorreactive.query.executions Desk changed", "actorreactive.query.executions Desk equal", "actorreactive.live_queries 1"], measured);
        var run = spans.Last(span => span.OperationName == "live query");
        Assert.Equal("live query refresh", run.Parent.OperationName);
        Assert.Matches(@"^commit \d+ to Tickets$", (string)run.GetTagItem("actorreactive.cause"));
        Assert.Contains("@secret", (string)run.GetTagItem("db.query.text"));
        Assert.DoesNotContain(spans.SelectMany(span => span.Tags), tag => tag.Value.Contains(secret));
    }
}
