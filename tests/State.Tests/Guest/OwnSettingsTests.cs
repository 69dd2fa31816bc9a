using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Hosting.SBR;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Event;
using Akka.Hosting;
using Akka.Persistence;
using Akka.Persistence.Sql.Config;
using Akka.Persistence.Sql.Hosting;
using Akka.Remote.Hosting;
using Akka.Serialization;
using LinqToDB;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.State.Tests.Guest;

/// <summary>What an application has set for its own Akka stays, whichever call comes first.</summary>
public sealed class OwnSettingsTests : GuestRig
{
    private const string Tcp = "akka.remote.dot-netty.tcp";

    private readonly int _port = Ports.Free();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Its_TLS_quorum_host_name_timings_and_frame_size_are_kept(bool oursComesLast)
    {
        using var certificate = Certificate();
        var node = await StartGuestAsync(InOrder(oursComesLast, (akka, services) => akka.WithReactiveRuntime().WithReactiveCluster(services, _port), akka => akka
            .WithRemoting(new RemoteOptions { HostName = "localhost", Port = _port, MaxFrameSize = 256_000, EnableSsl = true, Ssl = new() { X509Certificate = certificate, SuppressValidation = true, RequireMutualAuthentication = false } })
            .WithClustering(new() { MinimumNumberOfMembers = 3, Roles = ["web"], SplitBrainResolver = new StaticQuorumOption { QuorumSize = 2 } })
            .AddHocon("akka.cluster.failure-detector.acceptable-heartbeat-pause = 11s", HoconAddMode.Append)));

        var (config, cluster) = (node.System.Settings.Config, node.Cluster);
        Assert.Equal($"akka.ssl.tcp://app@localhost:{_port}", $"{cluster.SelfAddress}");
        Assert.Equal((3, "web", "static-quorum", 256_000), (cluster.Settings.MinNrOfMembers, cluster.SelfRoles.Single(), config.GetString("akka.cluster.split-brain-resolver.active-strategy"), config.GetByteSize($"{Tcp}.maximum-frame-size")));
        Assert.Equal((11, 20), (config.GetTimeSpan("akka.cluster.failure-detector.acceptable-heartbeat-pause").TotalSeconds, config.GetTimeSpan("akka.cluster.split-brain-resolver.stable-after").TotalSeconds));
        using var client = new TcpClient(AddressFamily.InterNetwork);
        await client.ConnectAsync(IPAddress.Loopback, _port);
        await using var tls = new SslStream(client.GetStream(), false, (_, shown, _, _) => shown.GetCertHashString() == certificate.GetCertHashString());
        await tls.AuthenticateAsClientAsync("node");
        Assert.True(tls.IsEncrypted);
    }

    [Theory]
    [InlineData($"{Tcp}.port = 1", "", $"{Tcp}.port to 1, but the port given to WithReactiveCluster")]
    [InlineData($"{Tcp}.hostname = localhost", "Host=127.0.0.2", "to 127.0.0.1, but actor-reactive.cluster.host asks for 127.0.0.2")]
    [InlineData("akka.cluster.min-nr-of-members = 3", "MinMembers=2", "to 3, but actor-reactive.cluster.min-members asks for 2")]
    [InlineData("akka.cluster.split-brain-resolver.stable-after = 20s", "StableAfter=5s", "to 20000ms, but actor-reactive.cluster.stable-after asks for 5000ms")]
    [InlineData("akka.cluster.seed-nodes = [\"akka.tcp://app@127.0.0.1:1\"]", "", "akka.cluster.seed-nodes to akka.tcp://app@127.0.0.1:1, but WithReactiveCluster was given 127.0.0.1:")]
    public async Task Where_the_two_disagree_start_up_fails_and_names_both(string hocon, string setting, string reason)
    {
        var node = Guest(
            (akka, services) => akka.WithReactiveRuntime().WithReactiveCluster(services, _port, $"127.0.0.1:{_port}").AddHocon(hocon, HoconAddMode.Append),
            flags: setting is "" ? [] : [$"--ActorReactive:Cluster:{setting}"]);
        Assert.Contains(reason, (await Assert.ThrowsAsync<ConfigurationException>(node.StartAsync)).Message);
    }

    [Theory]
    [InlineData(true, "Remove one of the two")]
    [InlineData(false, "enable-ssl to off, but actor-reactive.cluster.tls-certificate asks for on")]
    public async Task Two_opinions_on_TLS_stop_start_up(bool isOn, string reason)
    {
        using var certificate = Certificate();
        var pem = Path.Combine(Folder, "node.pem");
        await File.WriteAllTextAsync(pem, $"{certificate.ExportCertificatePem()}\n{certificate.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem()}");
        var node = Guest(
            (akka, services) => akka.WithReactiveCluster(services, _port).WithRemoting(new RemoteOptions { EnableSsl = isOn, Ssl = new() { X509Certificate = certificate } }),
            flags: [$"--ActorReactive:Cluster:TlsCertificate={pem}", $"--ActorReactive:Cluster:TlsAuthority={pem}"]);
        Assert.Contains(reason, (await Assert.ThrowsAsync<ConfigurationException>(node.StartAsync)).Message);
    }

    [Fact]
    public async Task With_discovery_of_its_own_a_node_does_not_start_a_cluster_by_itself()
    {
        var node = await StartGuestAsync((akka, services) => akka.WithReactiveRuntime().WithReactiveCluster(services, _port).AddHocon("akka.management.cluster.bootstrap.new-cluster-enabled = on", HoconAddMode.Append));
        var other = await StartGuestAsync((akka, services) => akka.WithReactiveRuntime().WithReactiveCluster(services, Ports.Free()));
        await other.MembersAsync(1);
        node.Cluster.Join(other.Cluster.SelfAddress);
        await node.MembersAsync(2);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Its_own_serializer_and_journal_still_recover(bool oursComesLast)
    {
        var before = await StartGuestAsync((akka, _) => Own(akka));
        Assert.Equal(1, await before.System.ActorOf<Diary>().Ask<int>(new Entry(), Patience));
        await before.DisposeAsync();

        var node = await StartGuestAsync(InOrder(oursComesLast, (akka, _) => akka.WithReactiveRuntime().WithSharedState(Folder), akka => Own(akka).AddSetup(new MultiDataOptionsSetup())));
        Assert.Equal(2, await node.System.ActorOf<Diary>().Ask<int>(new Entry(), Patience));
        Assert.Equal(1, await node.State.Variable("n", 0).UpdateAsync(n => n + 1));

        AkkaConfigurationBuilder Own(AkkaConfigurationBuilder akka) => akka
            .AddSetup(SerializationSetup.Create(system => [SerializerDetails.Create("entry", new EntrySerializer(system), [typeof(Entry)])]))
            .WithSqlPersistence($"Data Source={Path.Combine(Folder, "own.db")};Pooling=False", ProviderName.SQLiteMS);
    }

    [Theory]
    [InlineData(HoconAddMode.Append)]
    [InlineData(HoconAddMode.Prepend)]
    public async Task Its_loggers_win_though_they_come_later(HoconAddMode mode)
    {
        var node = await StartGuestAsync((akka, _) => akka.WithReactiveRuntime().AddHocon($"akka.loggers = [\"{typeof(OwnLogger).AssemblyQualifiedName}\"]", mode));
        node.System.Log.Warning($"heard after {mode}");
        await EventuallyAsync(() => OwnLogger.Heard.Contains($"heard after {mode}"), "the application's logger");
        Assert.Equal([typeof(OwnLogger).AssemblyQualifiedName], node.System.Settings.Loggers);
    }

    [Fact]
    public async Task Its_custom_actor_provider_is_kept()
    {
        var node = await StartGuestAsync((akka, _) => akka.WithReactiveRuntime().WithRemoting("127.0.0.1", _port).WithActorRefProvider(new ProviderSelection.Custom("Akka.Cluster.ClusterActorRefProvider, Akka.Cluster")));
        Assert.Equal(_port, node.Cluster.SelfAddress.Port);
    }

    [Fact]
    public async Task A_second_AddAkka_is_refused_and_extending_the_first_starts_both()
    {
        var started = false;
        var twice = Guest((akka, _) => akka.WithActors((_, _) => started = true), services => services.AddAkka("app", akka => akka.WithReactiveRuntime()));
        Assert.Contains("AddAkka was called twice", (await Assert.ThrowsAsync<InvalidOperationException>(twice.StartAsync)).Message);
        var replaced = await StartGuestAsync((akka, _) => akka.WithReactiveRuntime(), services => services.AddAkka("app", _ => { }));
        Assert.Contains("add .WithReactiveRuntime() to that call", Assert.Throws<InvalidOperationException>(() => replaced.Runtime).Message);
        Assert.Throws<InvalidOperationException>(() => new ServiceCollection().ExtendAkka((_, _) => { }));

        var node = await StartGuestAsync((akka, _) => akka.WithActors((_, _) => started = true), Examples.SharedStateExamples.Extend);
        Assert.True(started);
        Assert.Equal(1, await node.Runtime.WhenReadyAsync(() => 1));
    }

    [Theory]
    [InlineData("--ActorReactive:State:MaxSize=banana", "ActorReactive:State:MaxSize must be a size")]
    [InlineData("--broken=database", "Cannot keep shared state in")]
    [InlineData("--broken=cluster", $"{Tcp}.port to 1")]
    public async Task A_launch_that_cannot_start_leaves_the_running_instance_alone(string flag, string reason)
    {
        var running = await StartGuestAsync((akka, _) => akka.WithReactiveRuntime(), services => services.AddShutdownListener(_port));
        await File.WriteAllTextAsync(Path.Combine(Folder, SqliteDatabase.FileName), flag.EndsWith("database", StringComparison.Ordinal) ? new string('x', 5000) : "");
        var launch = Guest(
            (akka, services) => _ = flag.EndsWith("cluster", StringComparison.Ordinal)
                ? akka.WithRemoting(port: 1).WithReactiveCluster(services, Ports.Free())
                : akka.WithReactiveRuntime().WithSharedState(Folder),
            services => services.AddShutdownListener(_port),
            flag);
        Assert.Contains(reason, (await Assert.ThrowsAsync<ConfigurationException>(launch.StartAsync)).Message);
        Assert.Equal(ShutdownState.Exclusive, running.Services.GetRequiredService<ShutdownListener>().State);
    }

    private static Action<AkkaConfigurationBuilder, IServiceProvider> InOrder(bool oursComesLast, Action<AkkaConfigurationBuilder, IServiceProvider> ours, Action<AkkaConfigurationBuilder> theirs) =>
        oursComesLast ? ((akka, _) => theirs(akka)) + ours : ours + ((akka, _) => theirs(akka));

    private static X509Certificate2 Certificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return new CertificateRequest("CN=node", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    private sealed record Entry;

    private sealed class EntrySerializer(ExtendedActorSystem system) : Serializer(system)
    {
        public override int Identifier => 9001;

        public override bool IncludeManifest => false;

        public override byte[] ToBinary(object obj) => [1];

        public override object FromBinary(byte[] bytes, Type type) => new Entry();
    }

    private sealed class Diary : ReceivePersistentActor
    {
        private int _entries;

        public Diary()
        {
            Recover<Entry>(_ => _entries++);
            Command<Entry>(entry => Persist(entry, _ => Sender.Tell(++_entries)));
        }

        public override string PersistenceId => "diary";
    }

    private sealed class OwnLogger : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
    {
        public OwnLogger()
        {
            Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
            Receive<LogEvent>(logged => Heard.Enqueue($"{logged.Message}"));
        }

        public static ConcurrentQueue<string> Heard { get; } = [];
    }
}
