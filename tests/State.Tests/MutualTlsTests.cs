using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Configuration;
using Akka.Event;
using Akka.TestKit;
using Akka.TestKit.Xunit2;

namespace ActorReactive.State.Tests;

public sealed class MutualTlsTests : Rig
{
    private readonly int _seed = Ports.Free();

    [Fact]
    public async Task Only_nodes_with_a_certificate_from_the_cluster_authority_join()
    {
        using X509Certificate2 ours = Authority("ours"), theirs = Authority("theirs");
        var first = await StartAsync(Settings("first", ours, ours), port: _seed);
        var second = await StartAsync(Settings("second", ours, ours), port: Ports.Free(), seeds: $"127.0.0.1:{_seed}");
        await first.State.Variable("n", 0).SetAsync(1);
        Assert.Equal(2, await second.State.Variable("n", 0).UpdateAsync(n => n + 1));

        // This one trusts us, so only our check of the caller can keep it out.
        var warnings = new TestProbe(first.System, new XunitAssertions());
        first.System.EventStream.Subscribe(warnings, typeof(Warning));
        var outsider = await StartAsync(Settings("outsider", theirs, theirs, ours), port: Ports.Free(), seeds: $"127.0.0.1:{_seed}");
        await warnings.FishForMessageAsync<Warning>(warning => $"{warning.Message}".Contains("Refused the node", StringComparison.Ordinal), Patience);
        Assert.False(await outsider.IsReadyAsync());

        using var client = new TcpClient(AddressFamily.InterNetwork);
        await client.ConnectAsync(IPAddress.Loopback, _seed);
        await using var anonymous = new SslStream(client.GetStream(), false, (_, certificate, _, _) => certificate.Subject == "CN=first");
        var ended = await Record.ExceptionAsync(async () =>
        {
            await anonymous.AuthenticateAsClientAsync("first");
            await anonymous.ReadExactlyAsync(new byte[1]).AsTask().WaitAsync(Patience);
        });
        Assert.True(ended is IOException or System.Security.Authentication.AuthenticationException, $"A caller with no certificate was not turned away: {ended}");
    }

    [Fact]
    public async Task A_certificate_that_other_nodes_would_refuse_stops_start_up()
    {
        using X509Certificate2 ours = Authority("ours"), theirs = Authority("theirs");
        var node = new TestNode(Folder, Settings("node", theirs, ours), null, _seed, null, null);
        Assert.Contains("would refuse the certificate", (await Assert.ThrowsAsync<ConfigurationException>(node.StartAsync)).Message);
    }

    private static X509Certificate2 Authority(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
    }

    private string Settings(string node, X509Certificate2 issuer, params X509Certificate2[] trusted)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={node}", key, HashAlgorithmName.SHA256)
            .Create(issuer, DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1), RandomNumberGenerator.GetBytes(8));
        var path = Path.Combine(Folder, node).Replace('\\', '/');
        File.WriteAllText($"{path}.crt", certificate.ExportCertificatePem());
        File.WriteAllText($"{path}.key", key.ExportPkcs8PrivateKeyPem());
        File.WriteAllLines($"{path}.ca", trusted.Select(authority => authority.ExportCertificatePem()));
        return $$"""actor-reactive.cluster { tls-certificate = "{{path}}.crt", tls-key = "{{path}}.key", tls-authority = "{{path}}.ca" }""";
    }
}
