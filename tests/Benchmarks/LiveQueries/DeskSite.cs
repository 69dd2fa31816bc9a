using ActorReactive.Dom;
using Akka.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Benchmarks;

/// <summary>The peer's desk page, written with a live query.</summary>
internal static class DeskSite
{
    public const string Command = "serve-desk";

    public static async Task RunAsync(string[] args)
    {
        var builder = SiteBuilder.Create(args, LogLevel.Warning);
        builder.Services.AddReactiveRuntime().AddAkka("desk", akka => akka.WithReactiveRuntime()).AddLiveQueries<BenchDesk>();
        BenchDesk.AddTo(builder);

        var app = builder.Build();
        app.MapPage<DeskPage>("/desk/{kind}/{id:int?}");
        BenchDesk.MapTo(app, () => Task.CompletedTask);
        app.MapPost("/desk/search/{from:int}/{count:int}", SearchAsync);
        await app.RunAsync();
    }

    /// <summary>Has 32 readers, each with a scope that lasts, ask searches that nobody has asked before.</summary>
    private static Task SearchAsync(int from, int count, IServiceScopeFactory scopes, ReactiveRuntime runtime) => Task.WhenAll(Enumerable.Range(0, 32).Select(async reader =>
    {
        await using var scope = scopes.CreateAsyncScope();
        var desk = scope.ServiceProvider.GetRequiredService<LiveDatabase<BenchDesk>>();
        for (var i = from + reader; i < from + count; i += 32)
        {
            var text = $"room {i}";
            await runtime.WhenReadyAsync(() => desk.List(db => db.Tickets.Where(ticket => ticket.Id <= 50 && ticket.Title.Contains(text))));
        }
    }));

    private sealed class DeskPage(LiveDatabase<BenchDesk> desk) : Page
    {
        protected override DomElement Document()
        {
            var id = Tab.Route<int?>("id");
            return Ul(Live.Repeat(desk.List(db => id is { } one ? db.One(one) : db.FirstPage()), Row, key: row => row.Id));
        }

        private static DomElement Row(TicketRow row) => Li(row.Title, Span($"{row.Revision}").Id($"r{row.Id}"));
    }
}
