using System.Collections.Concurrent;
using ActorReactive.Tests.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Features;

public sealed class TransferTests : ClientTest
{
    [Fact]
    public async Task A_file_of_a_refused_type_shows_its_error_and_the_form_still_works()
    {
        var (upload, form) = (new FileUpload { Accept = ".txt" }, new ReactiveForm<Letter>(new("")));
        var tab = await ShowAsync(() => form.Form(letter => Note(letter.Subject), form.Field(letter => letter.Subject), upload.Input(NoteAsync), upload.Status(), Button("Send")));
        await tab.FillAsync("#letter-subject", "Hello");
        await tab.SetInputFilesAsync("[type=file]", FileOf("setup.exe"));
        await tab.Expect(".uploads li").ToHaveTextAsync("setup.exe This type of file is not accepted. Choose one of: .txt.");
        await tab.SetInputFilesAsync("[type=file]", FileOf("Größe.txt"));
        await tab.Expect(".uploads li").ToHaveTextAsync("Größe.txt Uploaded");
        await tab.ClickAsync("text=Send");
        await ExpectNotesAsync(tab, "in Größe.txt", "Hello");
    }

    [Fact]
    public async Task Cancel_ends_the_browsers_request_and_the_same_file_can_be_chosen_again()
    {
        var (upload, isStuck) = (new FileUpload(), true);
        var tab = await ShowAsync(() => Div(upload.Input((file, content) => isStuck ? Task.Delay(Timeout.Infinite, file.Stopped) : content.CopyToAsync(Stream.Null)), upload.Status()));
        const string Choose = """
            input => {
              const chosen = new DataTransfer();
              chosen.items.add(new File([new Uint8Array(9e6)], 'a.bin'));
              input.files = chosen.files;
              input.dispatchEvent(new Event('change'));
            }
            """;
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        tab.RequestFailed += (_, _) => ended.TrySetResult();
        tab.Response += (_, response) => _ = response.Url.EndsWith("/upload", StringComparison.Ordinal) && !response.Ok && ended.TrySetResult();
        await tab.Locator("input").EvaluateAsync(Choose);
        await EventuallyAsync(() => Assert.Equal(TransferState.Running, Assert.Single(upload.Files).State));
        await tab.GetByLabel("Cancel a.bin").ClickAsync();
        await tab.Expect("li").ToHaveTextAsync("a.bin Cancelled");
        await ended.Task.WaitAsync(TimeSpan.FromSeconds(20));

        isStuck = false;
        await tab.Locator("input").EvaluateAsync(Choose);
        await tab.Expect("li").ToHaveTextAsync("a.bin Uploaded");
    }

    [Fact]
    public async Task A_file_chosen_before_the_socket_opens_is_sent()
    {
        var upload = new FileUpload();
        var tab = await ShowUnconnectedAsync(() => Div(upload.Input(NoteAsync)));
        await tab.SetInputFilesAsync("input", FileOf("early.txt"));
        await ConnectAsync(tab);
        await ExpectNotesAsync(tab, "in early.txt");
    }

    [Fact]
    public async Task Under_a_path_base_a_download_has_no_ticket_in_its_address_and_a_proxys_refusal_of_an_upload_shows()
    {
        var (upload, tickets) = (new FileUpload(), new ConcurrentQueue<string>());
        await StartAsync(
            app =>
            {
                app.UsePathBase("/shop");
                app.Use((context, next) =>
                {
                    context.Request.Cookies.Where(cookie => cookie.Key != "live-browser").ToList().ForEach(cookie => tickets.Enqueue(cookie.Value));
                    return context.Request.Method == "POST" ? Results.StatusCode(413).ExecuteAsync(context) : next(context);
                });
                app.UseRouting();
                app.MapPage<ScenePage>("/");
            },
            page => Div(upload.Input(NoteAsync), upload.Status(), Button("Get").OnClick(() => page.Download("Größe.txt", new MemoryStream("content"u8.ToArray())))));
        var tab = await OpenAsync(Wire.Url + "/shop/");
        var download = await tab.RunAndWaitForDownloadAsync(() => tab.ClickAsync("text=Get"));
        Assert.Equal(("Größe.txt", "content"), (download.SuggestedFilename, await File.ReadAllTextAsync(await download.PathAsync())));
        Assert.DoesNotContain(Assert.Single(tickets), download.Url);
        Assert.Equal("live-browser", Assert.Single(await Profile.CookiesAsync()).Name);

        await tab.SetInputFilesAsync("input", FileOf("a.txt"));
        await tab.Expect("li").ToHaveTextAsync("a.txt The file could not be sent. Please try again.");
    }

    private static FilePayload FileOf(string name) => new() { Name = name, MimeType = "text/plain", Buffer = System.Text.Encoding.UTF8.GetBytes($"in {name}") };

    private async Task NoteAsync(FileTransfer file, Stream content) => Note(await new StreamReader(content).ReadToEndAsync());

    private sealed record Letter(string Subject);
}
