using System.Diagnostics;
using System.Diagnostics.Metrics;
using ActorReactive.Pages.Protocol;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Pages.Operations;

/// <summary>The instruments and spans of pages, under the name <c>ActorReactive</c>. With no listener they record nothing.</summary>
internal sealed class PageTelemetry
{
    private const string Name = "ActorReactive";
    private const string PageTag = "actorreactive.page";

    private static readonly ActivitySource Traces = new(Name);

    private readonly Counter<long> _events;
    private readonly Counter<long> _errors;
    private readonly Counter<long> _refusals;
    private readonly Histogram<double> _renderTime;
    private readonly Histogram<int> _frameSize;

    public PageTelemetry(IServiceProvider services, Func<(string State, int Pages)[]> counts)
    {
        var meter = services.GetService<IMeterFactory>()?.Create(Name) ?? new Meter(Name);

        // A meter can outlive the runtime, and must not keep its pages alive.
        var weakCounts = new WeakReference<Func<(string State, int Pages)[]>>(Counts = counts);
        meter.CreateObservableUpDownCounter(
            "actorreactive.pages",
            () => (weakCounts.TryGetTarget(out var alive) ? alive() : []).Select(count => new Measurement<int>(count.Pages, new KeyValuePair<string, object?>("actorreactive.state", count.State))),
            "{page}",
            "Open pages.");
        _events = meter.CreateCounter<long>("actorreactive.events", "{event}", "Events that browsers have sent.");
        _errors = meter.CreateCounter<long>("actorreactive.errors", "{error}", "Renders, handlers and callbacks that threw.");
        _refusals = meter.CreateCounter<long>("actorreactive.refused_pages", "{page}", "Pages that a limit kept from opening.");
        _renderTime = meter.CreateHistogram<double>(
            "actorreactive.render.duration", "s", "Time to render, diff and encode a frame.", null, new() { HistogramBucketBoundaries = [0.0001, 0.0005, 0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5] });
        _frameSize = meter.CreateHistogram<int>(
            "actorreactive.frame.size", "By", "Frames sent, after compression.", null, new() { HistogramBucketBoundaries = [16, 64, 256, 1024, 4096, 16_384, 65_536, 262_144, 1_048_576] });
    }

    private Func<(string State, int Pages)[]> Counts { get; }

    /// <summary>The root of a trace that covers the handler and the frame that answers it.</summary>
    public Activity? StartEvent(string page, BrowserEvent input)
    {
        _events.Add(1, Tag(page));
        if (!Traces.HasListeners())
        {
            return null;
        }

        // A listener's name is the page's own, but any other name is whatever a browser chose to send.
        return Traces.StartActivity("page event", ActivityKind.Server)?.SetTag(PageTag, page)
            .SetTag("actorreactive.event", input is ElementEvent fired ? fired.Name[..Math.Min(fired.Name.Length, 64)] : input.GetType().Name);
    }

    /// <summary>Recorded afterwards, since most passes turn out to have nothing to send.</summary>
    public void FrameMade(string page, int number, Frame frame, TimeSpan renderTime)
    {
        _renderTime.Record(renderTime.TotalSeconds, Tag(page));
        _frameSize.Record(frame.Size, Tag(page));
        if (Traces.HasListeners())
        {
            using var span = Traces.StartActivity("page frame", ActivityKind.Internal, default(ActivityContext), startTime: DateTimeOffset.UtcNow - renderTime);
            span?.SetTag(PageTag, page).SetTag("actorreactive.frame", number).SetTag("actorreactive.frame.size", frame.Size);
        }
    }

    public void Failed(Exception error, string name)
    {
        _errors.Add(1, Tag(name));
        if (Activity.Current is { } span && span.Source == Traces)
        {
            span.SetStatus(ActivityStatusCode.Error).AddException(error);
        }
    }

    public void Refused() => _refusals.Add(1);

    private static KeyValuePair<string, object?> Tag(string name) => new(PageTag, name);
}
