using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.Playwright;

namespace ActorReactive.Tests.Cluster;

/// <summary>Three real processes in a cluster that the application formed over TLS. The oldest runs none of this library.</summary>
public sealed class OwnClusterTests : BrowserTest
{
    private readonly string _data = Directory.CreateTempSubdirectory("own-cluster-").FullName;
    private readonly int _seed = Ports.Free();

    public override async Task DisposeAsync()
    {
        await base.DisposeAsync();
        Directory.Delete(_data, recursive: true);
    }

    [Fact]
    public async Task A_page_whose_socket_upload_and_download_land_on_another_node_shares_state_and_presence_with_that_node()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=node", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        await File.WriteAllBytesAsync(Path.Combine(_data, "node.pfx"), certificate.Export(X509ContentType.Pkcs12));
        var backend = await StartAsync("backend", _seed);
        var home = await StartAsync("web", Ports.Free());
        var other = await StartAsync("web", Ports.Free());
        using var proxy = new SplitProxy(new(home.Url), new(other.Url));
        var (tab, neighbour) = (await OpenAsync(proxy.Url), await OpenAsync(other.Url));
        await tab.Expect("#processes").ToHaveTextAsync("2");

        // More than two of Akka's frames.
        var note = RandomNumberGenerator.GetHexString(300_000);
        await tab.SetInputFilesAsync("input", new FilePayload { Name = "note.txt", MimeType = "text/plain", Buffer = Encoding.UTF8.GetBytes(note) });
        await neighbour.Expect("#length").ToHaveTextAsync("300000");
        await tab.Expect("#length").ToHaveTextAsync("300000");
        var download = await tab.RunAndWaitForDownloadAsync(() => tab.ClickAsync("#download"));
        Assert.Equal(note, await File.ReadAllTextAsync(await download.PathAsync()));

        Assert.All(["POST /_live/upload", "GET /_live/download"], request => Assert.Contains(proxy.Diverted, line => line.StartsWith(request, StringComparison.Ordinal)));
        Assert.DoesNotContain(backend.Output, line => line.Contains("serializer", StringComparison.OrdinalIgnoreCase));
    }

    private Task<ShowcaseProcess> StartAsync(string role, int port) =>
        Own(ShowcaseProcess.Launch(["--role", role, "--cluster-port", $"{port}", "--seed", $"{_seed}"], _data, program: "ActorReactive.Worker.dll")).ReadyAsync();

    /// <summary>Sends requests for the page to one node, and all of the library's own to another.</summary>
    private sealed class SplitProxy : IDisposable
    {
        private readonly TcpListener _listener = new(IPAddress.Loopback, Ports.Free());

        public SplitProxy(Uri pages, Uri rest)
        {
            _listener.Start();
            _ = Task.Run(async () =>
            {
                while (true)
                {
                    _ = RelayAsync(await _listener.AcceptTcpClientAsync(), pages, rest);
                }
            });
        }

        public string Url => $"http://{_listener.LocalEndpoint}";

        public ConcurrentQueue<string> Diverted { get; } = [];

        public void Dispose() => _listener.Dispose();

        private async Task RelayAsync(TcpClient browser, Uri pages, Uri rest)
        {
            using TcpClient caller = browser, node = new(AddressFamily.InterNetwork);
            var start = new byte[20];
            await caller.GetStream().ReadExactlyAsync(start);
            var line = Encoding.ASCII.GetString(start);
            var isOurs = line.Contains(" /_live", StringComparison.Ordinal);
            if (isOurs)
            {
                Diverted.Enqueue(line);
            }

            await node.ConnectAsync(IPAddress.Loopback, (isOurs ? rest : pages).Port);
            await node.GetStream().WriteAsync(start);
            await Task.WhenAny(caller.GetStream().CopyToAsync(node.GetStream()), node.GetStream().CopyToAsync(caller.GetStream()));
        }
    }
}
