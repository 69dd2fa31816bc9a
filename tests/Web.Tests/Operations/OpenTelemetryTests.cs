using System.Diagnostics;
using ActorReactive.Dom;
using ActorReactive.Tests.Inspection;
using ActorReactive.Tests.Users;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Operations;

/// <summary>The SDK hears every site in the process, so these run alone.</summary>
[Collection(nameof(InspectorTest))]
public sealed class OpenTelemetryTests : UserTest
{
    private static readonly ActivitySource Shop = new("Shop");

    private readonly List<Activity> _spans = [];
    private readonly List<MetricSnapshot> _metrics = [];

    [Fact]
    public async Task One_trace_holds_an_event_the_handlers_own_spans_and_the_frames_before_and_after_its_await()
    {
        await StartAsync();
        var tab = await Anonymous().OpenAsync("/shop");

        await tab.CallAsync("buy");
        await tab.HearsAsync("paying");
        Site.App.Services.GetRequiredService<TaskCompletionSource>().SetResult();
        await tab.HearsAsync("paid");
        await tab.LeaveAsync();
        await Site.DisposeAsync();

        var root = Assert.Single(_spans, span => span.OperationName == "page event");
        var trace = _spans.Where(span => span.TraceId == root.TraceId).ToList();
        string PathOf(Activity span) => span == root ? span.OperationName : $"{PathOf(trace.Single(parent => parent.SpanId == span.ParentSpanId))} > {span.OperationName}";
        Assert.Equal(
            ["page event", "page event > page event finished", "page event > page event finished > page frame", "page event > page frame", "page event > pay"],
            trace.Select(PathOf).Order(StringComparer.Ordinal));
        Assert.Equal((ActivityKind.Server, default(ActivitySpanId), "ShopPage"), (root.Kind, root.ParentSpanId, root.GetTagItem("actorreactive.page")));
    }

    [Fact]
    public async Task A_handler_that_throws_marks_its_span_as_an_error()
    {
        await StartAsync();
        var page = await PageDriver.OpenAsync<ShopPage>(Site.Runtime);

        await page.ClickAsync("p");

        var span = Assert.Single(_spans, span => span.OperationName == "page event");
        Assert.Equal((ActivityStatusCode.Error, "exception", "click"), (span.Status, Assert.Single(span.Events).Name, span.GetTagItem("actorreactive.event")));
    }

    [Fact]
    public async Task The_SDK_exports_every_instrument()
    {
        await StartAsync();
        var page = await PageDriver.OpenAsync<ShopPage>(Site.Runtime);
        var bytes = 0;
        page.Browser.Applied += frame => bytes += frame.Size;
        await page.ClickAsync("p");
        await Anonymous().GetAsync("/shop");

        Site.App.Services.GetRequiredService<MeterProvider>().ForceFlush();

        MetricPoint[] Points(string name) => [.. _metrics.Where(metric => metric.Name == $"actorreactive.{name}").SelectMany(metric => metric.MetricPoints)];
        long Sum(string name) => Points(name).Sum(point => point.GetSumLong());
        Assert.Equal((1, 1, 1, 1), (Sum("pages"), Sum("events"), Sum("errors"), Sum("refused_pages")));
        Assert.Equal(2, Assert.Single(Points("render.duration")).GetHistogramCount());
        Assert.Equal(2, Assert.Single(Points("frame.size")).GetHistogramCount());
        Assert.InRange(Assert.Single(Points("frame.size")).GetHistogramSum(), bytes + 1, 100);
    }

    private static void Configure(WebApplicationBuilder builder)
    {
        builder.Services.AddOpenTelemetry()
            .WithMetrics(metrics => metrics.AddMeter("ActorReactive"))
            .WithTracing(tracing => tracing.AddSource("ActorReactive"));
    }

    private Task StartAsync() => StartAsync(app => app.MapPage<ShopPage>("/shop"), more: builder =>
    {
        Configure(builder);
        builder.Configuration["ActorReactive:Pages:MaxPages"] = "1";
        builder.Services.AddSingleton(new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).AddOpenTelemetry()
            .WithMetrics(metrics => metrics.AddInMemoryExporter(_metrics))
            .WithTracing(tracing => tracing.AddSource(Shop.Name).AddInMemoryExporter(_spans));
    });

    private sealed class ShopPage(TaskCompletionSource bank) : Page
    {
        private readonly ReactiveVariable<string> _status = new("new");

        protected override void WillMount() => Tab.Expose("buy", async (string _) =>
        {
            _status.Set("paying");
            using (Shop.StartActivity("pay"))
            {
                await bank.Task;
            }

            _status.Set("paid");
            return true;
        });

        protected override DomElement Document() => P(_status.Get()).OnClick(new Action(() => throw new InvalidOperationException()));
    }
}
