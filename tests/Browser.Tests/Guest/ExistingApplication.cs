using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ActorReactive.Tests.Guest;

/// <summary>tests/ExistingApp as a real process, on HTTPS with a certificate made for the run.</summary>
public sealed class ExistingApplication : IAsyncLifetime
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("existing-");
    private readonly string _origin = $"https://127.0.0.1:{Ports.Free()}";
    private readonly int _clusterPort = Ports.Free();
    private Process _process;
    private string _thumbprint;

    public string Url => _origin + "/shop";

    /// <summary>What it has logged at Warning or above, one line each.</summary>
    public ConcurrentQueue<string> Output { get; } = [];

    private string Certificate => Path.Combine(_data.FullName, "site.pfx");

    public async Task InitializeAsync()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        _thumbprint = certificate.Thumbprint;
        await File.WriteAllBytesAsync(Certificate, certificate.Export(X509ContentType.Pfx));
        await StartAsync();
    }

    public async Task DisposeAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        _data.Delete(recursive: true);
    }

    public async Task RestartAsync()
    {
        using (var signal = Process.Start("kill", ["-TERM", $"{_process.Id}"]))
        {
            await signal.WaitForExitAsync();
        }

        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromSeconds(90));
        Assert.Equal(0, _process.ExitCode);
        _process.Dispose();
        await StartAsync();
    }

    private async Task StartAsync()
    {
        var folder = Checkout.PathOf(Path.Combine("tests/ExistingApp", Path.GetRelativePath(Checkout.PathOf("tests/Browser.Tests"), AppContext.BaseDirectory)));
        string[] arguments =
        [
            "ExistingApp.dll", "--urls", _origin, "--Data", _data.FullName, "--ClusterPort", $"{_clusterPort}", "--Kestrel:Certificates:Default:Path", Certificate,
            "--Logging:LogLevel:Default=Warning", "--Logging:Console:FormatterName=simple", "--Logging:Console:FormatterOptions:SingleLine=true", "--hostBuilder:reloadConfigOnChange=false",
        ];
        _process = Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true });
        _process.OutputDataReceived += (_, line) => Output.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { RemoteCertificateValidationCallback = (_, shown, _, _) => shown.GetCertHashString() == _thumbprint } });
        var started = Stopwatch.GetTimestamp();
        while (await http.GetStringAsync(Url + "/cluster").ContinueWith(answer => answer.Exception is not null || answer.Result != "Up", TaskScheduler.Default))
        {
            Assert.False(_process.HasExited || Stopwatch.GetElapsedTime(started).TotalSeconds > 90, $"It did not start:\n{string.Join('\n', Output)}");
            await Task.Delay(100);
        }
    }
}
