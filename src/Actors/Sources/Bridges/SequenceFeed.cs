using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Sources.Bridges;

/// <summary>One subscription to an outside sequence, which writes its items to a variable until it is disposed.</summary>
internal sealed class SequenceFeed<T> : IObserver<T>, IDisposable
{
    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _cancellation = new();
    private readonly VariableNode<T> _latest;
    private readonly ReactiveValue<T>? _initial;
    private IDisposable? _subscription;

    private SequenceFeed(VariableNode<T> latest, ReactiveValue<T>? initial) => (_latest, _initial) = (latest, initial);

    private ReactiveValue<T> Latest => VariableNode<T>.ValueOf(_latest.Latest);

    /// <summary>A value that follows a sequence while it has readers.</summary>
    /// <param name="start">Starts the sequence, and may return its subscription.</param>
    /// <param name="initial">The value before the first item; null to block.</param>
    /// <param name="name">The value's name.</param>
    public static DerivedValue<T> Follow(Func<SequenceFeed<T>, IDisposable?> start, ReactiveValue<T>? initial, SourceName name)
    {
        var latest = new VariableNode<T>(initial ?? ReactiveValue.NotReady<T>(), name);
        latest.Hook = ObserverHook.Connecting(() =>
        {
            var feed = new SequenceFeed<T>(latest, initial);
            try
            {
                feed._subscription = start(feed);
            }
            catch (Exception exception)
            {
                feed.OnError(exception);
            }

            return feed;
        });
        var value = new DerivedValue<T>(() => latest.Read().Get(), name.Member, name.File, name.Line);
        FreshLoads.Note(value.Node);
        return value;
    }

    /// <summary>Enumerates on the thread pool, since a sequence whose items are all ready would never give the actor's thread back.</summary>
    public IDisposable? Pull(IAsyncEnumerable<T> items)
    {
        var token = _cancellation.Token;
        _ = Task.Run(async () =>
        {
            try
            {
                await foreach (var item in items.WithCancellation(token).ConfigureAwait(false))
                {
                    token.ThrowIfCancellationRequested();
                    OnNext(item);
                }

                OnCompleted();
            }
            catch (Exception exception)
            {
                OnError(exception);
            }
        });
        return null;
    }

    public void OnNext(T value) => Publish(ReactiveValue.Of(value));

    public void OnError(Exception error) => Publish(new(default, error, false));

    public void OnCompleted()
    {
        if (Latest.Blocking)
        {
            OnError(new InvalidOperationException($"The sequence behind {_latest.Name} ended without an item. Give ToReactive an initial value."));
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _ = _cancellation.CancelAsync();

            // Nothing keeps the value up to date any more, so the next reader starts as the first did.
            _latest.Publish(_initial ?? (Latest.Exception is null ? new(Latest.Result, null, true) : ReactiveValue.NotReady<T>()));
        }

        _subscription?.Dispose();
    }

    private void Publish(ReactiveValue<T> value)
    {
        lock (_gate)
        {
            if (!_cancellation.IsCancellationRequested)
            {
                _latest.Publish(value);
            }
        }
    }
}
