using System.Security.Cryptography.X509Certificates;
using System.Text;
using ActorReactive.Dom;
using Akka.Cluster.Hosting;
using Akka.Cluster.Hosting.SBR;
using Akka.Hosting;
using Akka.Remote.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Worker;

/// <summary>An application that had its cluster first: TLS, roles and a quorum of its own. Only its "web" nodes have pages.</summary>
internal static class OwnClusterApp
{
    public static WebApplication Build(string[] args)
    {
        var builder = WebApplication.CreateBuilder(args);
        var flags = builder.Configuration;
        var (folder, isWeb) = (flags["data-dir"], flags["role"] == "web");
        builder.Services.AddHealthChecks();
        builder.Services.AddAkka("shop", akka => akka
            .AddHocon("akka.cluster { gossip-interval = 200ms, leader-actions-interval = 200ms, failure-detector.acceptable-heartbeat-pause = 60s }", HoconAddMode.Prepend)
            .WithRemoting(new RemoteOptions
            {
                HostName = "127.0.0.1",
                Port = flags.GetValue<int>("cluster-port"),
                EnableSsl = true,
                Ssl = new() { X509Certificate = X509CertificateLoader.LoadPkcs12FromFile(Path.Combine(folder, "node.pfx"), null), SuppressValidation = true },
            })
            .WithClustering(new()
            {
                SeedNodes = [$"akka.ssl.tcp://shop@127.0.0.1:{flags["seed"]}"],
                Roles = [flags["role"]],
                SplitBrainResolver = new StaticQuorumOption { QuorumSize = 2 },
                ClusterReadyCheck = true,
            }));
        if (isWeb)
        {
            builder.Services.AddReactiveRuntime().AddSharedState().ExtendAkka((akka, _) => akka.WithReactiveRuntime().WithSharedState(folder));
            builder.Services.AddDataProtection().SetApplicationName("shop").PersistKeysToFileSystem(new(Path.Combine(folder, "keys")));
        }

        var app = builder.Build();
        app.Use((context, next) =>
        {
            // One request to a connection, so that the test's proxy can route each.
            if (context.Request.Headers.Upgrade.Count == 0)
            {
                context.Response.Headers.Connection = "close";
            }

            return next(context);
        });
        app.MapHealthChecks("/healthz");
        if (isWeb)
        {
            app.MapPage<NotePage>("/");
        }

        return app;
    }

    private sealed class NotePage(SharedState state) : Page
    {
        private readonly SharedVariable<string> _note = state.Variable("note", "");
        private readonly FileUpload _upload = new();
        private Visit<int> _visit;

        protected override void WillMount() => _visit = Tab.Join(Environment.ProcessId);

        protected override DomElement Document() => Div(
            P($"{_note.Get().Length}").Id("length"),
            P($"{_visit.Presence.Visitors.DistinctBy(visitor => visitor.Data).Count()}").Id("processes"),
            _upload.Input(async (_, content) => await _note.SetAsync(await new StreamReader(content).ReadToEndAsync())),
            Button("Download").Id("download").OnClick(() => Tab.Download("note.txt", new MemoryStream(Encoding.UTF8.GetBytes(_note.Get())))));
    }
}
