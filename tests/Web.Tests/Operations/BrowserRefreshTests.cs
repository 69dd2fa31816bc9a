using System.Text;
using ActorReactive.Web.Endpoints;

namespace ActorReactive.Tests.Operations;

public sealed class BrowserRefreshTests
{
    [Theory]
    [InlineData(null, false)]
    [InlineData("ws://localhost:1", true)]
    public void The_client_opts_out_of_reloads_only_under_dotnet_watch(string? endpoint, bool optsOut)
    {
        var script = Encoding.UTF8.GetString(BrowserRefresh.AddTo("client()"u8.ToArray(), name => name == "ASPNETCORE_AUTO_RELOAD_WS_ENDPOINT" ? endpoint : null));

        Assert.StartsWith("client()", script);
        Assert.Equal(optsOut, script.Contains("window.Blazor ="));
    }
}
