using System.Diagnostics.CodeAnalysis;

namespace ActorReactive;

/// <summary>One file on its way from or to the browser. Thread-safe; members that say so are reactive.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The token source has no timer or wait handle to release.")]
public sealed class FileTransfer
{
    private const int MaxNameLength = 255;

    private readonly ReactiveVariable<(TransferState State, string? Error)> _status = new((TransferState.Waiting, null));
    private readonly ReactiveVariable<long> _transferred = new(0);
    private readonly CancellationTokenSource _stop = new();
    private int _hasEnded;

    internal FileTransfer(string name, string contentType, long? size) => (Name, ContentType, Size) = (CleanName(name), contentType, size);

    /// <summary>The file's name, without folders or control characters. An upload's is user input: show it, but do not store a file under it.</summary>
    public string Name { get; }

    /// <summary>The media type. For an upload it is what the browser claims, and may be empty.</summary>
    public string ContentType { get; }

    /// <summary>The length in bytes. It is known for every upload, which must then be exactly this long.</summary>
    public long? Size { get; }

    /// <summary>The bytes moved so far. Reactive; it changes at most ten times a second.</summary>
    public long Transferred => _transferred.Get();

    /// <summary>The share moved so far, from 0 to 1. With no <see cref="Size"/> it is 0 until the end. Reactive.</summary>
    public double Progress => State == TransferState.Done ? 1 : Size > 0 ? (double)Transferred / Size.Value : 0;

    /// <summary>How far it has come. Reactive.</summary>
    public TransferState State => _status.Get().State;

    /// <summary>Whether it is waiting or running. Reactive.</summary>
    public bool IsActive => State is TransferState.Waiting or TransferState.Running;

    /// <summary>Why it failed, in words for the user; otherwise null. Reactive.</summary>
    public string? Error => _status.Get().Error;

    /// <summary>Cancelled when the transfer fails or is cancelled. Pass it to the work that handles the file.</summary>
    public CancellationToken Stopped => _stop.Token;

    /// <summary>Unlike <see cref="State"/>, this does not wait for a batch to commit.</summary>
    internal bool HasEnded => Volatile.Read(ref _hasEnded) != 0;

    /// <summary>Stops the transfer, unless it has ended.</summary>
    public void Cancel() => End(TransferState.Canceled, null);

    /// <summary>Stops the transfer with a message for the user, unless it has ended. Use it for a file whose content is wrong.</summary>
    public void Fail(string error)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(error);
        End(TransferState.Failed, error);
    }

    internal void Begin() => _status.Update(static status => status.State == TransferState.Waiting ? (TransferState.Running, null) : status);

    internal void Report(long transferred) => _transferred.Set(transferred);

    internal void Complete() => End(TransferState.Done, null);

    // Direction overrides go too: they make "gpj.exe" read as "exe.jpg".
    private static string CleanName(string name)
    {
        var letters = name[(name.AsSpan().LastIndexOfAny('/', '\\') + 1)..].EnumerateRunes()
            .Where(letter => !System.Text.Rune.IsControl(letter) && letter.Value is not ((>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069)));
        return string.Concat(letters.TakeLast(MaxNameLength)).Trim() is var clean && clean.Trim('.').Length > 0 ? clean : "file";
    }

    private void End(TransferState state, string? error)
    {
        if (Interlocked.Exchange(ref _hasEnded, 1) != 0)
        {
            return;
        }

        _status.Set((state, error));
        if (state != TransferState.Done)
        {
            // Asynchronously, so that a callback on the token neither blocks the caller nor throws into it.
            _ = _stop.CancelAsync();
        }
    }
}
