using System.Net;
using System.Security.Cryptography;
using ActorReactive.Features.Transfers;

namespace ActorReactive.Tests.Transfers;

public sealed class DownloadTests : TransferTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_100_MB_file_is_written_at_the_browsers_pace_while_the_page_answers(bool isRelayed)
    {
        await OpenAsync(isRelayed);
        var (block, buffer, written, lead) = (RandomNumberGenerator.GetBytes(Megabyte), new byte[Megabyte], 0, 0);
        var file = Tab.Download("big.bin", WriteAsync, size: 100 * Megabyte);
        using var response = await GetAsync(await TicketAsync());
        Assert.Equal(100 * Megabyte, response.Content.Headers.ContentLength);
        var body = await response.Content.ReadAsStreamAsync();
        for (var got = 1; got <= 100; got++)
        {
            await body.ReadExactlyAsync(buffer);
            Assert.True(buffer.AsSpan().SequenceEqual(block));
            Time.Advance(TimeSpan.FromMilliseconds(100));
            await Page.ClickAsync("#inc");
            lead = Math.Max(lead, Volatile.Read(ref written) - got);
            Assert.True(got != 50 || file.Progress is > 0.2 and < 1, $"Progress is {file.Progress}.");
        }

        await EndedAsync(file, TransferState.Done);
        Assert.Equal(("100", 100 * Megabyte), (Page.Text("#inc"), file.Transferred));

        // What lies between the two ends is mostly the kernel's socket buffers.
        Assert.InRange(lead, 0, 45);

        async Task WriteAsync(FileTransfer _, Stream output)
        {
            for (; written < 100; written++)
            {
                await output.WriteAsync(block);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_ticket_gives_its_user_one_attachment_leaves_no_cookie_and_is_never_logged(bool isRelayed)
    {
        await OpenAsync(isRelayed);
        var content = new MemoryStream("<script>"u8.ToArray());
        var file = Tab.Download("Übersicht \"1\"\r\n.html", content, "text/html");
        var ticket = await TicketAsync();
        Assert.Equal(HttpStatusCode.NotFound, (await GetAsync(ticket, await SignInAsync("bob"))).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await GetAsync(ticket, Anonymous())).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await GetAsync(ticket, fetchSite: "cross-site")).StatusCode);

        var response = await GetAsync(ticket);
        Assert.Equal("<script>", await response.Content.ReadAsStringAsync());
        Assert.Equal(("attachment", "Übersicht \"1\".html"), (response.Content.Headers.ContentDisposition.DispositionType, response.Content.Headers.ContentDisposition.FileNameStar));
        Assert.Equal(["nosniff"], response.Headers.GetValues("X-Content-Type-Options"));
        Assert.True(response.Headers.CacheControl.NoStore);
        Assert.DoesNotContain(Ann.Cookies.GetAllCookies(), cookie => cookie.Value == ticket);
        Assert.Equal(HttpStatusCode.NotFound, (await GetAsync(ticket)).StatusCode);

        await EndedAsync(file, TransferState.Done);
        Assert.Contains(Site.Logs.Lines, line => line.Message.Contains("/_live/download?id=a1"));
        Assert.DoesNotContain(Site.Logs.Lines, line => line.Message.Contains(ticket));
    }

    [Theory]
    [InlineData("throws", null, false, TransferState.Failed)]
    [InlineData("throws", null, true, TransferState.Failed)]
    [InlineData("throws", 2L, false, TransferState.Failed)]
    [InlineData("writes more", 2L, false, TransferState.Failed)]
    [InlineData("ends", 3L, false, TransferState.Failed)]
    [InlineData("is cancelled", null, false, TransferState.Canceled)]
    public async Task The_browser_never_gets_what_looks_like_a_whole_file_if_the_writer(string fate, long? size, bool isRelayed, TransferState state)
    {
        await OpenAsync(isRelayed);
        var begun = Gate();
        var file = Tab.Download("a.bin", WriteAsync, size: size);
        using var response = await GetAsync(await TicketAsync());
        begun.SetResult();
        await Assert.ThrowsAsync<HttpRequestException>(() => response.Content.ReadAsByteArrayAsync());
        await UntilAsync(() => !file.IsActive);
        Assert.Equal(state, file.State);

        async Task WriteAsync(FileTransfer file, Stream output)
        {
            await output.WriteAsync(new byte[1]);
            await begun.Task;
            await output.WriteAsync(new byte[1]);
            await Tab.IdleAsync();
            await (fate switch
            {
                "throws" => throw new InvalidOperationException("The report broke."),
                "writes more" => output.WriteAsync(new byte[1]).AsTask(),
                "is cancelled" => Task.Run(file.Cancel),
                _ => Task.CompletedTask,
            });
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_browser_that_gives_up_stops_the_writer(bool isRelayed)
    {
        await OpenAsync(isRelayed);
        var stopped = new TaskCompletionSource<Exception>(TaskCreationOptions.RunContinuationsAsynchronously);
        var file = Tab.Download("endless.bin", async (_, output) => stopped.SetResult(await Record.ExceptionAsync(async () =>
        {
            for (var block = new byte[Megabyte]; ;)
            {
                await output.WriteAsync(block);
            }
        })));
        (await GetAsync(await TicketAsync())).Dispose();

        Assert.IsAssignableFrom<OperationCanceledException>(await Soon(stopped.Task));
        await EndedAsync(file, TransferState.Failed, TransferChannel.BrokeOff);
    }

    [Fact]
    public async Task A_page_has_only_so_many_waiting_and_leaving_it_disposes_their_streams()
    {
        await OpenAsync();
        var (tab, streams) = (Tab, Enumerable.Range(0, TransferTickets.MaxPerTab + 2).Select(_ => new Watched()).ToList());
        var files = streams[1..].ConvertAll(stream => tab.Download("a.bin", stream));
        await EndedAsync(files[^1], TransferState.Failed, "This page already has 32 files waiting to start.");
        await Page.DisposeAsync();
        await EndedAsync(files[0], TransferState.Canceled);
        await EndedAsync(tab.Download("late.bin", streams[0]), TransferState.Canceled);
        await Task.WhenAll(streams.Select(stream => stream.Disposed.Task)).WaitAsync(Users.DeviceTab.Patience);
    }

    private sealed class Watched : MemoryStream
    {
        public TaskCompletionSource Disposed { get; } = Gate();

        protected override void Dispose(bool disposing)
        {
            Disposed.TrySetResult();
            base.Dispose(disposing);
        }
    }
}
