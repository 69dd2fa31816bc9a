using ActorReactive.Dom;
using ActorReactive.Features.Transfers;
using ActorReactive.Pages.Protocol;

namespace ActorReactive;

/// <summary>
/// A file control whose files stream to the page over HTTP, one after another, as soon as they are chosen. Keep it in
/// a field of a page or component. Reactive; use it from that page's renders and handlers.
/// </summary>
public sealed class FileUpload
{
    private const int MostFiles = 1000;

    private readonly ReactiveList<FileTransfer> _files = new();
    private readonly string[] _kinds = [];
    private Task _queue = Task.CompletedTask;
    private (int Id, FileTransfer? File) _current;

    /// <summary>The most bytes that a file may have; 10 MiB by default. The setting <c>web.max-upload-size</c> caps it.</summary>
    public long MaxSize
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxSize), value, "The limit must be at least one byte.");
    } = 10 * 1024 * 1024;

    /// <summary>The most files that the control holds, from 1 to 1,000. With 1, the default, a new file takes the place of the last.</summary>
    public int MaxFiles
    {
        get;
        init => field = value is >= 1 and <= MostFiles ? value : throw new ArgumentOutOfRangeException(nameof(MaxFiles), value, "An upload takes from 1 to 1,000 files.");
    } = 1;

    /// <summary>
    /// The extensions and media types to take, as in <c>.pdf, image/*</c>; by default, any. They are checked on the
    /// server, against the name and type that the browser gives: check the content in the handler where it matters.
    /// </summary>
    public string? Accept { get; init => (field, _kinds) = (value, UploadRules.ParseAccept(value)); }

    /// <summary>The texts that the user sees; English unless set.</summary>
    public UploadMessages Messages { get; init => field = value ?? throw new ArgumentNullException(nameof(Messages)); } = UploadMessages.English;

    /// <summary>The chosen files. Those that failed or were cancelled stay until the next choice.</summary>
    public IReadOnlyList<FileTransfer> Files => _files;

    /// <summary>Whether a file is waiting or running.</summary>
    public bool IsActive => _files.Any(file => file.IsActive);

    /// <summary>The <c>input</c> element. Give it a label.</summary>
    /// <param name="receive">
    /// Reads one accepted file, with async calls only. It runs like an event handler. If the file does not arrive
    /// whole, a read throws <see cref="OperationCanceledException"/>: discard what was stored.
    /// </param>
    public DomElement Input(Func<FileTransfer, Stream, Task> receive)
    {
        ArgumentNullException.ThrowIfNull(receive);
        return Html.Input().Type("file").Accept(Accept).Multiple(MaxFiles > 1).Set("data-upload")
            .On("upload", chosen => TakeAsync(chosen, receive))
            .On("uploaderror", NotSent);
    }

    /// <summary>A ready-made list of the files, each with its progress and a Cancel button, or its error. Build your own from <see cref="Files"/>.</summary>
    public DomElement Status() => Html.Ul(Live.Repeat(_files, Row)).Class("uploads").AriaLive("polite");

    /// <summary>Cancels what is under way, and empties <see cref="Files"/>.</summary>
    public void Clear() => ReactiveScope.Batch(() =>
    {
        foreach (var file in _files)
        {
            file.Cancel();
        }

        _files.Clear();
    });

    private DomElement Row(FileTransfer file) => Html.Li(file.Name, " ", file.State switch
    {
        TransferState.Done => Html.Span(Messages.Uploaded),
        TransferState.Canceled => Html.Span(Messages.Canceled),
        TransferState.Failed => Html.Span(file.Error).Class("field-error"),
        _ => Html.Fragment(Html.Progress().Value(Math.Round(file.Progress, 3)).AriaLabel(file.Name), " ", Html.Button(Messages.Cancel).Type("button").AriaLabel(UploadMessages.Fill(Messages.CancelFile, file.Name)).OnClick(file.Cancel)),
    });

    private async Task TakeAsync(DomEvent choice, Func<FileTransfer, Stream, Task> receive)
    {
        var tab = Tab.Current!;
        var chosen = choice.Detail<Chosen?[]>() ?? [];
        if (MaxFiles == 1)
        {
            Clear();
        }

        _files.ReplaceAll(_files.Where(file => file.State is not (TransferState.Failed or TransferState.Canceled)).ToList());
        var held = _files.Count;
        foreach (var (id, name, size, type) in chosen.OfType<Chosen>().Where(file => file.Size >= 0))
        {
            var file = new FileTransfer(name ?? "", type is { Length: <= 255 } ? type : "", size);
            _files.Add(file);
            if (held == MaxFiles || _files.Count > MostFiles)
            {
                file.Fail(UploadMessages.Fill(Messages.TooMany, MaxFiles));
                break;
            }

            if (UploadRules.Refusal(file, _kinds, MaxSize, Messages) is { } refusal)
            {
                file.Fail(refusal);
            }
            else
            {
                held++;
                _queue = SendAsync(_queue, id, new(tab, file, isUpload: true, Messages), receive);
            }
        }

        // The event stays pending for a short upload, so a stop waits even if its request has yet to come. A long one is not a stuck handler to warn of.
        await _queue.WaitAsync(tab.Session.Settings.SlowHandlerWarning / 2, tab.Session.Time).ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.SuppressThrowing);
    }

    // One at a time: a browser has few connections to a site, and a ticket would expire while it waited for one.
    private Task SendAsync(Task earlier, int id, TransferChannel channel, Func<FileTransfer, Stream, Task> receive) => channel.RunAsync(
        earlier,
        ticket =>
        {
            _current = (id, channel.File);
            return BrowserCommand.AtOnce("upload", new object[] { id, ticket });
        },
        receive);

    // The request never got here: a proxy refused it, say, or the file has gone from the disk.
    private void NotSent(DomEvent report)
    {
        if (_current.Id == report.Detail<int>() && _current.File is { State: TransferState.Waiting } file)
        {
            file.Fail(Messages.NotSent);
        }
    }

    /// <summary>What the client's transfers.js says about a chosen file.</summary>
    private sealed record Chosen(int Id, string? Name, long Size, string? Type);
}
