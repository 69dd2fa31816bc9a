using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class TelemetryTests : PageTest
{
    [Fact]
    public async Task One_trace_runs_from_an_event_through_its_awaits_to_its_frames()
    {
        ConcurrentQueue<Activity> spans = [];
        using var listener = new ActivityListener { ShouldListenTo = source => source.Name == "ActorReactive", Sample = (ref _) => ActivitySamplingResult.AllData, ActivityStopped = spans.Enqueue };
        ActivitySource.AddActivityListener(listener);
        var gate = Gate();
        ActivityTraceId trace = default;
        var page = await OpenAsync(() => P().OnClick(async () =>
        {
            await gate.Task;
            trace = Activity.Current.TraceId;
        }));

        await page.ClickAsync("p");
        gate.SetResult();
        await page.WaitForHandlersAsync();

        Assert.Equal(["page frame", "page event", "page frame", "page event finished"], spans.Where(span => span.TraceId == trace).Select(span => span.OperationName));
    }

    [Fact]
    public async Task The_meter_counts_pages_events_frames_and_errors()
    {
        AddServices = services => services.AddMetrics();
        var page = await OpenAsync(() => P().OnClick(new Action(() => throw new InvalidOperationException())));
        ConcurrentDictionary<string, double> totals = [];
        var scope = Services.GetRequiredService<IMeterFactory>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == scope)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        void Add(Instrument instrument, double value) => totals.AddOrUpdate(instrument.Name, value, (_, total) => total + value);
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => Add(instrument, value));
        listener.SetMeasurementEventCallback<int>((instrument, value, _, _) => Add(instrument, value));
        listener.SetMeasurementEventCallback<double>((instrument, _, _, _) => Add(instrument, 1));
        listener.Start();

        await page.ClickAsync("p");
        listener.RecordObservableInstruments();

        Assert.Equal((1, 1, 1, 1), (totals["actorreactive.pages"], totals["actorreactive.events"], totals["actorreactive.errors"], totals["actorreactive.render.duration"]));
    }
}
