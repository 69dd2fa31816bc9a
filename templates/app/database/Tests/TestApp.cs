#if (identity)
using System.Security.Claims;
#endif
using ActorReactive;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Data.Sqlite;

/// <summary>The real application, on an empty data folder of its own.</summary>
public sealed class TestApp : WebApplicationFactory<Program>
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory();

    /// <summary>Opens a page with no browser.</summary>
#if (identity)
    public Task<PageDriver> OpenAsync(string url) =>
        Services.OpenPageAsync(url, new() { User = new(new ClaimsIdentity([new(ClaimTypes.Name, "tester")], "Test")) });
#else
    public Task<PageDriver> OpenAsync(string url) => Services.OpenPageAsync(url);
#endif

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        SqliteConnection.ClearAllPools();
        _data.Delete(recursive: true);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder) => builder.UseSetting("Data", _data.FullName);
}
