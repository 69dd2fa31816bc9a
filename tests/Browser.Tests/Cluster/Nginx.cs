using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ActorReactive.Tests.Cluster;

/// <summary>A private nginx on a loopback port, with the configuration of the deployment guide.</summary>
internal sealed partial class Nginx : IAsyncDisposable
{
    private static readonly string[] TemporaryPaths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];

    private readonly string _folder = Directory.CreateTempSubdirectory("nginx-").FullName;
    private readonly Process _process;

    public Nginx(string[] upstreams)
        : this(FromGuide(upstreams))
    {
    }

    private Nginx(string site)
    {
        var address = $"127.0.0.1:{Ports.Free()}";
        site = site.Replace("listen 80;", $"listen {address};");
        Assert.Contains(address, site);
        File.WriteAllText(Path.Combine(_folder, "nginx.conf"), $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
                access_log off;
                {{string.Concat(TemporaryPaths.Select(kind => $"{kind}_temp_path {kind};"))}}
                {{site}}
            }
            """);
        Url = $"http://{address}";
        _process = Process.Start(File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx", ["-p", _folder, "-c", "nginx.conf", "-e", "error.log"]);
    }

    public string Url { get; }

    /// <summary>With a server block of the test's own, which says <c>listen 80;</c>.</summary>
    public static Nginx With(string site) => new(site);

    public async ValueTask DisposeAsync()
    {
        var log = _process.HasExited ? await File.ReadAllTextAsync(Path.Combine(_folder, "error.log")) : null;
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        Directory.Delete(_folder, recursive: true);
        Assert.True(log is null, $"nginx had exited: {log}");
    }

    private static string FromGuide(string[] upstreams)
    {
        var guide = File.ReadAllText(Checkout.PathOf("docs/deployment.md")).Split("```nginx")[1].Split("```")[0];
        var next = 0;
        var site = Upstream().Replace(guide, _ => new Uri(upstreams[next++]).Authority);
        Assert.Equal(upstreams.Length, next);
        return site;
    }

    [GeneratedRegex(@"10\.0\.0\.\d:5080")]
    private static partial Regex Upstream();
}
