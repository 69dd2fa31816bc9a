using ActorReactive.Dom;
using Akka.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Benchmarks;

/// <summary>The peer's QuickGrid page, written with a <see cref="DataGrid{T, TKey}"/> over a live query or a plain one.</summary>
internal static class GridSite
{
    public const string Command = "serve-grid";

    public static async Task RunAsync(string[] args)
    {
        var builder = SiteBuilder.Create(args, LogLevel.Warning);
        BenchStock.AddTo(builder);
        builder.Services.AddLiveQueries<BenchStock>().AddReactiveRuntime().AddAkka("grid", akka => akka.WithReactiveRuntime());

        var app = builder.Build();
        app.MapControls();
        app.MapPage<StockPage>("/stock/{source}");
        app.MapPost("/stock/outdate", (LiveDatabase<BenchStock> live) =>
        {
            live.NotifyChanged<Article>();
            return live.CatchUpAsync();
        });
        BenchStock.MapTo(app);
        await app.RunAsync();
    }

    private sealed class StockPage(LiveDatabase<BenchStock> live, IDbContextFactory<BenchStock> contexts) : Page
    {
        private static readonly GridColumn<Article>[] Columns = [new(a => a.Id), new(a => a.Name), new(a => a.Supplier), new(a => a.Quantity), new(a => a.Price) { Format = "N2" }];

        protected override DomElement Document() => Html.Main(
            new ControlHost(),
            new DataGrid<Article, int>
            {
                Label = "Stock",
                Rows = Tab.Route<string>("source") == "live" ? RowSource.From(live, db => db.Articles) : RowSource.From(contexts.CreateDbContext, db => db.Articles),
                RowKey = article => article.Id,
                Columns = Columns,
                InAddress = Tab.Query<bool>("addressed"),
            });
    }
}
