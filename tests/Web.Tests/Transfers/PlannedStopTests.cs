using System.Net;
using System.Security.Cryptography;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Tests.Transfers;

public sealed class PlannedStopTests : TransferTest
{
    private readonly TaskCompletionSource _proceed = Gate();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_upload_in_progress_and_the_file_behind_it_finish_while_the_page_stays_live(bool isRelayed)
    {
        await OpenAsync(isRelayed);
        await ChooseAsync(("a.pdf", 2, ""), ("b.pdf", 1, ""));
        var posting = await BeginAsync();
        var stopping = Home.App.StopAsync();
        Time.Advance(TimeSpan.FromSeconds(14));
        await Page.ClickAsync("#inc");
        Assert.Equal("1", Page.Text("#inc"));

        _proceed.SetResult();
        Assert.Equal(HttpStatusCode.NoContent, (await Soon(posting)).StatusCode);
        Assert.Equal(HttpStatusCode.NoContent, (await PostAsync(await TicketAsync(), new ByteArrayContent([3]))).StatusCode);
        await stopping.WaitAsync(Users.DeviceTab.Patience);
        Assert.Equal([SHA256.HashData([1, 2]), SHA256.HashData([3])], Digests);
        Assert.Equal(CloseReason.Restart, Page.Browser.ClosedWith);
    }

    [Fact]
    public async Task An_upload_that_takes_too_long_is_cut_short_and_the_log_names_the_setting()
    {
        await OpenAsync();
        await ChooseAsync(("a.pdf", 2, ""));
        var posting = await BeginAsync();
        Time.Advance(TimeSpan.FromSeconds(6));
        await Page.FlushAsync();
        var stopping = Home.App.StopAsync();
        Time.Advance(TimeSpan.FromSeconds(15));
        await Home.Logs.WaitForAsync("pages.transfer-drain-timeout");

        // Not a reactive wait, which would end with the runtime.
        var file = Upload.Files[0];
        var stopped = Gate();
        using var registration = file.Stopped.Register(stopped.SetResult);
        await stopped.Task.WaitAsync(Users.DeviceTab.Patience);
        Assert.Equal((TransferState.Canceled, null), (file.State, file.Error));
        _proceed.SetResult();
        await Assert.ThrowsAsync<HttpRequestException>(() => Soon(posting));
        await stopping.WaitAsync(Users.DeviceTab.Patience);
        Assert.Empty(Digests);
    }

    private async Task<Task<HttpResponseMessage>> BeginAsync()
    {
        var posting = PostAsync(await TicketAsync(), new Written(async body =>
        {
            await body.WriteAsync(new byte[] { 1 });
            await body.FlushAsync();
            await _proceed.Task;
            await body.WriteAsync(new byte[] { 2 });
        }));
        await UntilAsync(() => Upload.Files[0].State == TransferState.Running);
        return posting;
    }
}
