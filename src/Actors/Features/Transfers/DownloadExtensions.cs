using System.Net.Http.Headers;
using System.Text;
using ActorReactive.Features.Transfers;
using ActorReactive.Pages.Protocol;

namespace ActorReactive;

/// <summary>Sends files to a tab, over HTTP beside the socket. Thread-safe; call these from a handler, not a render.</summary>
public static class DownloadExtensions
{
    private const string AnyType = "application/octet-stream";

    /// <summary>Has the browser save a file that is written as it is sent.</summary>
    /// <param name="tab">The tab. Leaving its page cancels the download.</param>
    /// <param name="name">The name that the browser suggests.</param>
    /// <param name="write">Writes the content, with async calls only. It runs like an event handler, once the browser asks for the file.</param>
    /// <param name="contentType">The media type.</param>
    /// <param name="size">The exact length in bytes, if it is known.</param>
    public static FileTransfer Download(this Tab tab, string name, Func<FileTransfer, Stream, Task> write, string contentType = AnyType, long? size = null)
    {
        ArgumentNullException.ThrowIfNull(write);
        return Start(tab, name, write, contentType, size, null);
    }

    /// <summary>Has the browser save the rest of a stream, which is disposed at the end, however that comes.</summary>
    public static FileTransfer Download(this Tab tab, string name, Stream content, string contentType = AnyType)
    {
        ArgumentNullException.ThrowIfNull(content);
        return Start(tab, name, (file, output) => content.CopyToAsync(output, file.Stopped), contentType, content.CanSeek ? content.Length - content.Position : null, content);
    }

    private static FileTransfer Start(Tab tab, string name, Func<FileTransfer, Stream, Task> write, string contentType, long? size, Stream? owned)
    {
        ArgumentNullException.ThrowIfNull(tab);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentOutOfRangeException.ThrowIfNegative(size ?? 0, nameof(size));
        if (!MediaTypeHeaderValue.TryParse(contentType, out _) || !Ascii.IsValid(contentType) || contentType.Any(char.IsControl))
        {
            throw new ArgumentException($"\"{contentType}\" is not a media type, such as text/csv.", nameof(contentType));
        }

        var file = new FileTransfer(name, contentType, size);

        // Not Tab.Invoke, which would skip this for a page that is gone, and leave the transfer waiting.
        tab.Session.Context.Invoke(() => _ = RunAsync(new(tab, file, isUpload: false, UploadMessages.English), write, owned));
        return file;
    }

    private static async Task RunAsync(TransferChannel channel, Func<FileTransfer, Stream, Task> write, Stream? owned)
    {
        await using (owned)
        {
            await channel.RunAsync(Task.CompletedTask, static ticket => BrowserCommand.AtOnce("download", ticket), write).ConfigureAwait(true);
        }
    }
}
