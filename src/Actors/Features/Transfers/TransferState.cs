namespace ActorReactive;

/// <summary>How far a <see cref="FileTransfer"/> has come. The last three are final.</summary>
public enum TransferState
{
    /// <summary>The browser has not begun.</summary>
    Waiting,

    /// <summary>Bytes are moving, or the page's handler is still at work on them.</summary>
    Running,

    /// <summary>It succeeded.</summary>
    Done,

    /// <summary>It was refused or broke off; <see cref="FileTransfer.Error"/> says why.</summary>
    Failed,

    /// <summary>It was cancelled, or its page was left.</summary>
    Canceled,
}
