using System.Net;
using System.Security.Cryptography;
using ActorReactive.Features.Transfers;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Tests.Transfers;

public sealed class UploadTests : TransferTest
{
    private const string BrokeOff = TransferChannel.BrokeOff;

    [Fact]
    public async Task Its_texts_can_be_translated()
    {
        Upload = new() { MaxSize = 2048, MaxFiles = 2, Messages = new() { TooLarge = "Höchstens {0}.", Cancel = "Abbrechen" } };
        await OpenAsync();
        await ChooseAsync(("a.pdf", 3000, ""), ("b.pdf", 1, ""));
        Assert.Equal(("Höchstens 2 KB.", "Abbrechen"), (Page.Text(".field-error"), Page.Text("li button")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_100_MB_file_arrives_whole_at_its_handlers_pace_while_the_page_answers_and_shows_progress(bool isRelayed)
    {
        var (block, halfWay, resume) = (RandomNumberGenerator.GetBytes(Megabyte), Gate(), Gate());
        using IncrementalHash sentHash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256), gotHash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var (sent, lead) = (0, 0);
        Receive = async (_, content) =>
        {
            var buffer = new byte[Megabyte];
            for (var got = 1; got <= 100; got++)
            {
                await content.ReadExactlyAsync(buffer);
                gotHash.AppendData(buffer);
                lead = Math.Max(lead, Volatile.Read(ref sent) - got);
                Time.Advance(TimeSpan.FromMilliseconds(100));
                await (got == 50 && halfWay.TrySetResult() ? resume.Task : Task.CompletedTask);
            }
        };
        await OpenAsync(isRelayed);
        var posting = PostAsync(await OfferAsync(100 * Megabyte), new Written(async body =>
        {
            for (; sent < 100; sent++)
            {
                block[0]++;
                sentHash.AppendData(block);
                await body.WriteAsync(block);
            }
        }));

        await Task.WhenAny(halfWay.Task, posting);
        await Page.ClickAsync("#inc");
        Assert.Equal("1", Page.Text("#inc"));
        Assert.InRange(double.Parse(Page.Find("progress").Attribute("value"), System.Globalization.CultureInfo.InvariantCulture), 0.45, 0.51);
        resume.SetResult();
        Assert.Equal(HttpStatusCode.NoContent, (await posting).StatusCode);
        await Page.WaitUntilAsync(() => Page.Text("li") == "report.pdf Uploaded");
        Assert.Equal(sentHash.GetCurrentHash(), gotHash.GetCurrentHash());

        // What lies between the two ends is mostly the kernel's socket buffers.
        Assert.InRange(lead, 0, 45);
        Assert.DoesNotContain(Site.Logs.Lines, line => line.Message.Contains("has not finished"));
    }

    [Fact]
    public async Task Files_of_a_refused_type_size_or_number_get_no_ticket_and_the_others_go_in_turn()
    {
        await OpenAsync();
        await ChooseAsync(("a.pdf.exe", 1, "application/pdf"), ("big.pdf", (200 * Megabyte) + 1, ""), (@"C:\scans\EMPTY.PDF", 0, ""), ("../b\u202E\n", 3, "image/png"), ("c.pdf", 1, ""), ("d.pdf", 1, ""));
        var first = await TicketAsync();
        Assert.False(HasTicket);
        await PostAsync(first, new ByteArrayContent([]));
        await PostAsync(await TicketAsync(), new ByteArrayContent([1, 2, 3]));
        await Page.WaitForHandlersAsync();

        Assert.Equal(
            [
                "a.pdf.exe This type of file is not accepted. Choose one of: .pdf, image/*.",
                "big.pdf The file is larger than the limit of 200 MB.",
                "EMPTY.PDF Uploaded",
                "b Uploaded",
                "c.pdf Too many files: the limit is 2. This one and any after it were left out.",
            ],
            Page.FindAll("li").Select(row => row.Text()));
        Assert.Equal([SHA256.HashData([]), SHA256.HashData([1, 2, 3])], Digests);
        Assert.False(HasTicket);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_setting_caps_a_pages_own_limit(bool isRelayed)
    {
        await OpenAsync(isRelayed, maxUploadSize: "1KiB");
        var response = await PostAsync(await OfferAsync(1025), new ByteArrayContent(new byte[1025]));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("web.max-upload-size", await response.Content.ReadAsStringAsync());
        await EndedAsync(Upload.Files[0], TransferState.Failed, "The file is larger than the limit of 1 KB.");
        Assert.Empty(Digests);
    }

    [Theory]
    [InlineData(9, false)]
    [InlineData(11, false)]
    [InlineData(9, true)]
    public async Task A_body_of_another_size_than_announced_is_never_taken_for_the_file(int length, bool isRelayed)
    {
        await OpenAsync(isRelayed);
        var ticket = await OfferAsync(10);
        await AssertRefusedAsync(PostAsync(ticket, new ByteArrayContent(new byte[length])));
        await Page.WaitForHandlersAsync();
        await EndedAsync(Upload.Files[0], TransferState.Failed, BrokeOff);
        Assert.Empty(Digests);
    }

    [Theory]
    [InlineData("is cancelled", false, TransferState.Canceled, null)]
    [InlineData("is cancelled", true, TransferState.Canceled, null)]
    [InlineData("is replaced", false, TransferState.Canceled, null)]
    [InlineData("loses its page", false, TransferState.Canceled, null)]
    [InlineData("loses its link", false, TransferState.Failed, BrokeOff)]
    [InlineData("loses its link", true, TransferState.Failed, BrokeOff)]
    [InlineData("stalls", false, TransferState.Failed, BrokeOff)]
    public async Task The_handlers_read_throws_when_half_way_the_upload(string fate, bool isRelayed, TransferState state, string? error)
    {
        var (reading, more, thrown) = (Gate(), Gate(), new TaskCompletionSource<Exception>(TaskCreationOptions.RunContinuationsAsynchronously));
        Upload = new();
        Receive = async (_, content) =>
        {
            await content.ReadExactlyAsync(new byte[5]);
            reading.SetResult();
            thrown.SetResult(await Record.ExceptionAsync(() => content.CopyToAsync(Stream.Null)));
        };
        await OpenAsync(isRelayed);
        var posting = PostAsync(await OfferAsync(10), new Written(async body =>
        {
            await body.WriteAsync(new byte[5]);
            await body.FlushAsync();
            await more.Task;
            throw new IOException("The link is gone.");
        }));
        await Task.WhenAny(reading.Task, posting);
        var file = Upload.Files[0];
        await (fate switch
        {
            "is cancelled" => Page.ClickAsync("li button"),
            "is replaced" => ChooseAsync(("other.pdf", 1, "")),
            "loses its page" => Page.DisposeAsync().AsTask(),
            "loses its link" => Task.Run(more.SetResult),
            _ => StallAsync(),
        });

        Assert.IsAssignableFrom<OperationCanceledException>(await Soon(thrown.Task));
        await EndedAsync(file, state, error);
        more.TrySetResult();
        await AssertRefusedAsync(posting);
        Assert.DoesNotContain(Site.Logs.Lines, line => line.Level >= LogLevel.Error);

        // The timer starts again just after the handler gets its bytes, so one step could come too soon.
        async Task StallAsync()
        {
            for (var step = 0; step < 5 && !thrown.Task.IsCompleted; step++)
            {
                await Page.FlushAsync();
                Time.Advance(TransferChannel.StallTimeout);
            }
        }
    }

    [Fact]
    public async Task A_handler_that_reads_synchronously_fails_its_file_and_is_told_why_and_the_next_file_goes()
    {
        Receive = (file, content) => file.Size == 1 ? Task.FromResult(content.ReadByte()) : content.CopyToAsync(Stream.Null);
        await OpenAsync();
        await ChooseAsync(("a.pdf", 1, ""), ("b.pdf", 2, ""));
        await Record.ExceptionAsync(async () => await PostAsync(await TicketAsync(), new ByteArrayContent([1])));
        await PostAsync(await TicketAsync(), new ByteArrayContent([1, 2]));

        await EndedAsync(Upload.Files[0], TransferState.Failed, "The file could not be saved.");
        await EndedAsync(Upload.Files[1], TransferState.Done);
        await Site.Logs.WaitForAsync("A synchronous read or write would block the page.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_ticket_works_once_for_its_user_tab_and_origin_and_is_never_logged(bool isRelayed)
    {
        await OpenAsync(isRelayed);
        var ticket = await OfferAsync(1);
        static ByteArrayContent Body() => new([7]);
        Assert.Equal(HttpStatusCode.NotFound, (await PostAsync(ticket, Body(), await SignInAsync("bob"))).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await PostAsync(ticket, Body(), Anonymous())).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await PostAsync(ticket, Body(), token: await Ann.LoadAsync("/open"))).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await PostAsync(ticket, Body(), origin: "http://other.example")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await GetAsync(ticket)).StatusCode);
        Assert.Equal(HttpStatusCode.NoContent, (await PostAsync(ticket, Body())).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await PostAsync(ticket, Body())).StatusCode);

        await EndedAsync(Upload.Files[0], TransferState.Done);
        Assert.Equal([SHA256.HashData([7])], Digests);
        Assert.Contains(Site.Logs.Lines, line => line.Message.Contains("/_live/upload"));
        Assert.DoesNotContain(Site.Logs.Lines, line => line.Message.Contains(ticket));
    }

    [Fact]
    public async Task A_ticket_that_is_not_used_expires_and_a_request_that_the_browser_could_not_make_is_shown()
    {
        await OpenAsync();
        await ChooseAsync(("a.pdf", 1, ""), ("b.pdf", 1, ""));
        var ticket = await TicketAsync();
        Time.Advance(TransferChannel.TicketLifetime);
        await EndedAsync(Upload.Files[0], TransferState.Failed, "The transfer did not start. Please try again.");
        await TicketAsync();
        Assert.Equal(HttpStatusCode.NotFound, (await PostAsync(ticket, new ByteArrayContent([1]))).StatusCode);

        await Page.FireAsync("input", "uploaderror", new { detail = 2 });
        await EndedAsync(Upload.Files[1], TransferState.Failed, "The file could not be sent. Please try again.");
    }

    // A client may try again on a new connection, and then finds its ticket used.
    private static async Task AssertRefusedAsync(Task<HttpResponseMessage> posting) =>
        await Assert.ThrowsAsync<HttpRequestException>(async () => (await posting).EnsureSuccessStatusCode());
}
