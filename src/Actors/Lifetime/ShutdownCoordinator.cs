using Akka.Actor;
using static ActorReactive.ShutdownProtocol;

namespace ActorReactive.Lifetime;

/// <summary>The lock's state machine. Sockets are awaited outside the mailbox, so it answers in every state.</summary>
internal sealed class ShutdownCoordinator : UntypedActor, IDisposable
{
    private readonly int _port;
    private readonly ShutdownProgress _progress;
    private readonly CancellationTokenSource _stopped = new();
    private readonly LockClaim _claim;
    private readonly HashSet<IActorRef> _waiters = [];
    private readonly HashSet<IActorRef> _subscribers = [];
    private ShutdownState _state;
    private Task<LockHolder>? _seizing;
    private IActorRef _listener = ActorRefs.Nobody;
    private Shutdown? _deferred;

    public ShutdownCoordinator(int port, string? secret, LockSettings settings, ShutdownProgress progress)
    {
        _port = port;
        _progress = progress;
        _claim = new LockClaim(port, secret, settings, _stopped.Token);
    }

    public void Dispose()
    {
        _stopped.Cancel();
        _ = ReleaseAsync();
    }

    protected override void PostStop() => Dispose();

    protected override void OnReceive(object message) => Inactive(message);

    private void Inactive(object message)
    {
        if (message is Signal)
        {
            Enter(ShutdownState.Signaled, Signaled);
            _claim.SignalAsync().PipeTo(Sender, Self, () => new Current(ShutdownState.Signaled));
        }
        else
        {
            InAnyState(message);
        }
    }

    private void Signaled(object message)
    {
        if (message is Listen)
        {
            Enter(ShutdownState.Waiting, Waiting);
            _listener = Sender;
            _seizing = _claim.SeizeAsync();
            _seizing.PipeTo(Self, success: holder => new Seized(holder), failure: error => new NotSeized(error));
        }
        else
        {
            InAnyState(message);
        }
    }

    private void Waiting(object message)
    {
        switch (message)
        {
            case Seized seized:
                Enter(ShutdownState.Exclusive, Exclusive);
                var self = Self;
                _ = seized.Holder.ServeAsync(() => self.Tell(new Shutdown("a new instance asked for the lock")));
                if (_deferred is not null)
                {
                    Exclusive(_deferred);
                }

                _listener.Tell(new Current(_state));
                break;
            case NotSeized failure:
                Enter(ShutdownState.Shutdown, ShuttingDown);
                _listener.Tell(new Status.Failure(failure.Cause));
                break;
            default:
                InAnyState(message);
                break;
        }
    }

    private void Exclusive(object message)
    {
        switch (message)
        {
            case Wait:
                _waiters.Add(Sender);
                break;
            case Shutdown shutdown:
                _progress.Reason = shutdown.Reason;
                Enter(ShutdownState.Shutdown, ShuttingDown);
                foreach (var waiter in _waiters)
                {
                    waiter.Tell(new Current(_state));
                }

                _waiters.Clear();
                break;
            default:
                InAnyState(message);
                break;
        }
    }

    private void ShuttingDown(object message) => InAnyState(message is Wait ? new GetState() : message);

    private void InAnyState(object message)
    {
        switch (message)
        {
            case GetState:
                Sender.Tell(new Current(_state));
                break;
            case Subscribe:
                _subscribers.Add(Context.Watch(Sender));
                Sender.Tell(new StateChanged(_port, _state));
                break;
            case Terminated gone:
                _subscribers.Remove(gone.ActorRef);
                break;
            case Shutdown shutdown:
                _deferred ??= shutdown;
                break;
            case Signal:
                Refuse("SignalAsync", "only once, as the first step");
                break;
            case Listen:
                Refuse("ListenAsync", "only once, after SignalAsync");
                break;
            case Wait:
                Refuse("WaitAsync", "only after ListenAsync has completed");
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private void Refuse(string call, string rule) =>
        Sender.Tell(new Status.Failure(new InvalidOperationException($"{call} can be called {rule}, but the listener is in the {_state} state.")));

    private void Enter(ShutdownState state, UntypedReceive behavior)
    {
        _state = state;
        _progress.Advance(state);
        Become(behavior);
        var change = new StateChanged(_port, state);
        Context.System.EventStream.Publish(change);
        foreach (var subscriber in _subscribers)
        {
            subscriber.Tell(change);
        }
    }

    // The port may be won just as the actor stops, so it is released through the task and not through a message.
    private async Task ReleaseAsync()
    {
        if (_seizing is { } seizing)
        {
            await ((Task)seizing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (seizing.IsCompletedSuccessfully)
            {
                seizing.Result.Dispose();
            }
        }

        _progress.Advance(ShutdownState.Shutdown);
        _progress.Released.TrySetResult();
    }

    private sealed record Seized(LockHolder Holder) : INoSerializationVerificationNeeded;

    private sealed record NotSeized(Exception Cause) : INoSerializationVerificationNeeded;
}
