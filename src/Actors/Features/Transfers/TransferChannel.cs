using System.Buffers;
using System.IO.Pipelines;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Features.Transfers;

/// <summary>
/// Joins a page's handler to the HTTP request that carries its file. A bounded pipe lies between them, so the slower
/// side sets the pace, and the handler never holds a stream of a request that has ended.
/// </summary>
internal sealed class TransferChannel(Tab tab, FileTransfer file, bool isUpload, UploadMessages messages)
{
    public const string BrokeOff = UploadMessages.EnglishBrokeOff;

    /// <summary>How long a ticket is good for.</summary>
    public static readonly TimeSpan TicketLifetime = TimeSpan.FromSeconds(30);

    /// <summary>How long a transfer may go without moving a byte.</summary>
    public static readonly TimeSpan StallTimeout = TimeSpan.FromMinutes(2);

    private const int ChunkSize = 64 * 1024;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);
    private static readonly PipeOptions Bounds = new(pauseWriterThreshold: 4 * ChunkSize, resumeWriterThreshold: 2 * ChunkSize, minimumSegmentSize: ChunkSize, useSynchronizationContext: false);

    private readonly Pipe _pipe = new(Bounds);
    private readonly TaskCompletionSource _requested = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _begun = new();
    private readonly TaskCompletionSource _carried = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Tab Tab => tab;

    public FileTransfer File => file;

    public bool IsUpload => isUpload;

    public UploadMessages Messages => messages;

    private TimeProvider Time => tab.Session.Time;

    /// <summary>The page's side, on its actor. It ends the transfer one way or another, and does not throw.</summary>
    /// <param name="earlier">The transfer whose turn comes before this one's.</param>
    /// <param name="command">Tells the browser of the ticket.</param>
    /// <param name="handler">Reads the upload or writes the download.</param>
    public async Task RunAsync(Task earlier, Func<string, BrowserCommand> command, Func<FileTransfer, Stream, Task> handler)
    {
        using var hold = tab.Session.Shared<StopHolds>().Add(tab.Session, _begun.Task);
        using var gone = tab.Closed.Register(hold.Dispose);
        await earlier.ConfigureAwait(true);
        using var leaving = tab.Closed.Register(file.Cancel);
        try
        {
            if (await AwaitRequestAsync(command).ConfigureAwait(true))
            {
                await handler(file, new TransferStream(isUpload ? _pipe.Reader.AsStream() : _pipe.Writer.AsStream(), file.Stopped)).ConfigureAwait(true);
                if (!isUpload && !file.HasEnded)
                {
                    await _pipe.Writer.CompleteAsync().ConfigureAwait(true);
                    await _carried.Task.ConfigureAwait(true);
                }

                file.Complete();
            }
        }
        catch (Exception error)
        {
            if (error is not OperationCanceledException || !file.HasEnded)
            {
                tab.Session.Log.HandlerFailed(error, tab.Session.Name, isUpload ? "an upload" : "a download");
            }

            file.Fail(isUpload ? messages.NotSaved : "The file could not be made.");
        }
        finally
        {
            // With an error, so that the request never takes half of a download for the whole.
            Close(reader: isUpload, isUpload ? null : new IOException(BrokeOff));
        }
    }

    /// <summary>The request's side: moves the file from or to <paramref name="body"/>. Gives false if the transfer failed or was cancelled.</summary>
    public async Task<bool> CarryAsync(Stream body, CancellationToken aborted)
    {
        using var stall = new CancellationTokenSource(StallTimeout, Time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(aborted, file.Stopped, stall.Token);

        // In this order: a stop must wait for a file that shows as running, and its handler must see it so.
        _begun.TrySetResult();
        file.Begin();
        _requested.TrySetResult();
        try
        {
            await CopyAsync(isUpload ? body : _pipe.Reader.AsStream(), isUpload ? _pipe.Writer.AsStream() : body, stall, stop.Token).ConfigureAwait(false);
            Close(reader: !isUpload, null);
            return true;
        }
        catch (Exception error)
        {
            file.Fail(messages.BrokeOff);

            // The handler must not take half of an upload for the whole either.
            Close(reader: !isUpload, new OperationCanceledException(BrokeOff, error, file.Stopped));
            return false;
        }
        finally
        {
            _carried.TrySetResult();
        }
    }

    private void Close(bool reader, Exception? error)
    {
        if (reader)
        {
            _pipe.Reader.Complete(error);
        }
        else
        {
            _pipe.Writer.Complete(error);
        }
    }

    private async Task<bool> AwaitRequestAsync(Func<string, BrowserCommand> command)
    {
        if (file.HasEnded)
        {
            return false;
        }

        var tickets = tab.Session.Shared<TransferTickets>();
        if (tickets.Issue(this) is not { } ticket)
        {
            file.Fail($"This page already has {TransferTickets.MaxPerTab} files waiting to start.");
            return false;
        }

        try
        {
            tab.Session.Send(command(ticket));
            await _requested.Task.WaitAsync(TicketLifetime, Time, file.Stopped).ConfigureAwait(true);
            return true;
        }
        catch (TimeoutException)
        {
            file.Fail(messages.NotStarted);
            return false;
        }
        finally
        {
            tickets.Take(ticket);
        }
    }

    private async Task CopyAsync(Stream source, Stream target, CancellationTokenSource stall, CancellationToken stop)
    {
        using var chunk = MemoryPool<byte>.Shared.Rent(ChunkSize);
        var (total, reportedAt) = (0L, Time.GetTimestamp());
        while (await source.ReadAsync(chunk.Memory, stop).ConfigureAwait(false) is > 0 and var length)
        {
            total += length;

            // The last piece waits for the source's end: whoever has all the announced bytes takes the file for good, and hangs up.
            if (total > file.Size || (total == file.Size && await source.ReadAsync(new byte[1], stop).ConfigureAwait(false) > 0))
            {
                throw new IOException($"The file is longer than the {file.Size} bytes announced.");
            }

            await target.WriteAsync(chunk.Memory[..length], stop).ConfigureAwait(false);
            if (total == file.Size)
            {
                break;
            }

            stall.CancelAfter(StallTimeout);
            if (isUpload && file.HasEnded)
            {
                // The handler has all that it wants.
                stop.ThrowIfCancellationRequested();
                return;
            }

            if (Time.GetElapsedTime(reportedAt) >= ProgressInterval)
            {
                reportedAt = Time.GetTimestamp();
                file.Report(total);
            }
        }

        file.Report(total);
        if (total < file.Size)
        {
            throw new IOException($"The file is shorter than the {file.Size} bytes announced.");
        }
    }
}
