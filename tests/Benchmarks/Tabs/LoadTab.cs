using System.Buffers;
using System.Net.WebSockets;

namespace ActorReactive.Benchmarks;

/// <summary>A browser tab without a browser. It keeps the page that the server describes, so that every answer can be checked. Thread-safe.</summary>
internal abstract class LoadTab(Site site) : IAsyncDisposable
{
    /// <summary>Long enough for an overloaded server; an answer that takes longer counts as lost.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly Dictionary<string, Node> _byId = [];
    private readonly List<(Func<bool> IsDone, TaskCompletionSource Done)> _waits = [];
    private ClientWebSocket? _socket;
    private Task _sending = Task.CompletedTask;
    private Task _receiving = Task.CompletedTask;
    private volatile Task _frozen = Task.CompletedTask;
    private Exception? _failure;

    /// <summary>Runs after each message, and throws if the page is wrong.</summary>
    public Action? Invariant { get; set; }

    protected Site Site => site;

    protected Lock Gate { get; } = new();

    protected Node Root { get; set; } = new();

    protected bool IsFrozen => !_frozen.IsCompleted;

    /// <summary>For use in a function given to this tab, which runs it between messages.</summary>
    public Node? ById(string id)
    {
        if ((!_byId.TryGetValue(id, out var node) || !node.IsWithin(Root)) && (node = Root.Find(each => each["id"] == id)) is not null)
        {
            _byId[id] = node;
        }

        return node;
    }

    public T Read<T>(Func<T> read)
    {
        lock (Gate)
        {
            return read();
        }
    }

    /// <summary>Stops keeping what is inside a node. A frame that goes there then fails the tab.</summary>
    public void ForgetWithin(Func<Node, bool> matches)
    {
        lock (Gate)
        {
            Root.Find(matches)?.Children.Clear();
        }
    }

    public void Click(string id) => Click(() => ById(id));

    public void Click(Func<Node?> find)
    {
        lock (Gate)
        {
            SendClick(find() ?? throw new InvalidOperationException($"{site.Name} does not show the element to click."));
        }
    }

    public Task ShowsAsync(string id, long number)
    {
        var text = $"{number}";
        return UntilAsync(() => ById(id)?.InnerText == text, () => $"#{id} to show {text}, and it shows {ById(id)?.InnerText}");
    }

    /// <summary>Waits until the element's children have exactly these texts.</summary>
    public Task ListsAsync(string id, IReadOnlyList<string> texts)
    {
        return UntilAsync(() => Shown().SequenceEqual(texts), () => $"#{id} to list {string.Join(' ', texts)}, and it lists {string.Join(' ', Shown())}");

        IEnumerable<string> Shown() => ById(id)?.Elements().Select(child => child.InnerText) ?? [];
    }

    public async Task UntilAsync(Func<bool> isDone, Func<string> what)
    {
        var done = new TaskCompletionSource();
        lock (Gate)
        {
            if (_failure is not null)
            {
                throw new InvalidOperationException($"{site.Name}: {_failure.Message}", _failure);
            }

            if (isDone())
            {
                return;
            }

            _waits.Add((isDone, done));
        }

        try
        {
            await done.Task.WaitAsync(Patience);
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"{site.Name}: waited for {Read(what)}. {error.Message}", error);
        }
    }

    /// <summary>Stops reading the socket for a while, as a sleeping phone does.</summary>
    public Task FreezeAsync(TimeSpan duration) => _frozen = Task.Delay(duration);

    /// <summary>Cuts the link without a word to the server.</summary>
    public void Drop()
    {
        lock (Gate)
        {
            Interlocked.Exchange(ref _socket, null)?.Dispose();
        }
    }

    /// <summary>Leaves as a closing tab does, so that the server lets go of the page at once.</summary>
    public async ValueTask DisposeAsync()
    {
        ClientWebSocket? socket;
        lock (Gate)
        {
            (socket, _socket) = (_socket, null);
            StopTimers();
        }

        using (socket)
        {
            if (socket?.State == WebSocketState.Open)
            {
                await _sending;
                await SayGoodbyeAsync(socket);
                await _receiving.WaitAsync(Patience);
            }
        }
    }

    protected abstract void SendClick(Node element);

    protected abstract void Receive(ReadOnlyMemory<byte> message, bool isBinary);

    protected abstract void StopTimers();

    protected abstract Task SayGoodbyeAsync(WebSocket socket);

    protected async Task ConnectAsync(string path, Action greet)
    {
        var socket = await site.ConnectAsync(path);
        lock (Gate)
        {
            (_socket, _sending) = (socket, Task.CompletedTask);
            greet();
        }

        _receiving = ReceiveAllAsync(socket);
    }

    /// <summary>Called under the lock. Returns false while there is no link.</summary>
    protected bool Send(ReadOnlyMemory<byte> message, WebSocketMessageType type)
    {
        if (_socket is not null)
        {
            _sending = SendAfterAsync(_sending, _socket, message, type);
        }

        return _socket is not null;
    }

    private async Task SendAfterAsync(Task earlier, ClientWebSocket socket, ReadOnlyMemory<byte> message, WebSocketMessageType type)
    {
        await earlier;
        try
        {
            await socket.SendAsync(message, type, true, CancellationToken.None);
        }
        catch (Exception error)
        {
            Fail(socket, error);
        }
    }

    private async Task ReceiveAllAsync(ClientWebSocket socket)
    {
        var buffer = new ArrayBufferWriter<byte>(512);
        try
        {
            while (await socket.ReceiveAsync(buffer.GetMemory(Math.Max(256, buffer.WrittenCount)), CancellationToken.None) is { MessageType: not WebSocketMessageType.Close } part)
            {
                buffer.Advance(part.Count);
                if (part.EndOfMessage)
                {
                    await _frozen;
                    Deliver(socket, buffer.WrittenMemory, part.MessageType == WebSocketMessageType.Binary);
                    buffer.ResetWrittenCount();
                }
            }

            Fail(socket, new InvalidOperationException($"The server closed the socket: {(int?)socket.CloseStatus} {socket.CloseStatusDescription}"));
        }
        catch (Exception error)
        {
            Fail(socket, error);
        }
    }

    private void Deliver(ClientWebSocket socket, ReadOnlyMemory<byte> message, bool isBinary)
    {
        List<TaskCompletionSource>? due = null;
        lock (Gate)
        {
            if (socket != _socket)
            {
                return;
            }

            Receive(message, isBinary);
            Invariant?.Invoke();
            for (var i = _waits.Count - 1; i >= 0; i--)
            {
                if (_waits[i].IsDone())
                {
                    (due ??= new(1)).Add(_waits[i].Done);
                    _waits.RemoveAt(i);
                }
            }
        }

        // Waiters go on inline, outside the lock: the generator shares its cores with the server, so each hop saved counts.
        due?.ForEach(done => done.TrySetResult());
    }

    private void Fail(ClientWebSocket socket, Exception error)
    {
        lock (Gate)
        {
            // The end of a socket that this tab gave up is no fault.
            if (socket == _socket)
            {
                _failure ??= error;
                _waits.ForEach(wait => Task.Run(() => wait.Done.TrySetException(error)));
                _waits.Clear();
            }
        }
    }
}
