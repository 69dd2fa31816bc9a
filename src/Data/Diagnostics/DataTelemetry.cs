using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace ActorReactive.Data.Diagnostics;

/// <summary>The instruments and spans of live queries, under the name <c>ActorReactive</c>. With no listener they record nothing.</summary>
internal sealed class DataTelemetry
{
    private const string Name = "ActorReactive";
    private const string ContextTag = "actorreactive.context";

    private static readonly ActivitySource Traces = new(Name);
    private static readonly InstrumentAdvice<double> Seconds = new() { HistogramBucketBoundaries = [0.0005, 0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 30] };

    private readonly Counter<long> _executions;
    private readonly Histogram<double> _queryTime;
    private readonly Histogram<double> _roundTime;

    public DataTelemetry(IMeterFactory? meters, Func<int> liveQueries)
    {
        var meter = meters?.Create(Name) ?? new Meter(Name);
        meter.CreateObservableUpDownCounter("actorreactive.live_queries", liveQueries, "{query}", "Different queries that are being read.");
        _executions = meter.CreateCounter<long>("actorreactive.query.executions", "{execution}", "Runs of live queries.");
        _queryTime = meter.CreateHistogram("actorreactive.query.duration", "s", "Time of one run of a live query.", null, Seconds);
        _roundTime = meter.CreateHistogram("actorreactive.refresh.duration", "s", "Time to run the queries that were due on one snapshot.", null, Seconds);
    }

    public static Activity? StartRound(string context) => Traces.StartActivity("live query refresh")?.SetTag(ContextTag, context);

    public static Activity? StartQuery(string query, string cause) => Traces.StartActivity("live query")?.SetTag("actorreactive.query", query).SetTag("actorreactive.cause", cause);

    /// <param name="context">The name of the context's class.</param>
    /// <param name="outcome">"changed", "equal", "failed" or "slow".</param>
    /// <param name="time">How long it ran.</param>
    public void Executed(string context, string outcome, TimeSpan time)
    {
        _executions.Add(1, new(ContextTag, context), new("actorreactive.outcome", outcome));
        _queryTime.Record(time.TotalSeconds, new KeyValuePair<string, object?>(ContextTag, context));
    }

    public void Refreshed(string context, TimeSpan time) => _roundTime.Record(time.TotalSeconds, new KeyValuePair<string, object?>(ContextTag, context));
}
