using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Sources.Bridges;

/// <summary>The distinct, unblocked results of a reactive function. Each subscription is a loop.</summary>
internal sealed class ValueObservable<T>(ReactiveRuntime runtime, Func<T> function, SourceName name) : IObservable<T>
{
    private readonly DerivedNode<T> _value = new(function, name);

    public IDisposable Subscribe(IObserver<T> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        return new Subscription(new(runtime, name.Member, name.File, name.Line), _value, observer);
    }

    private sealed class Subscription : IDisposable
    {
        // The runtime can stop the loop in the middle of OnNext, and an observer's calls must not overlap.
        private readonly SemaphoreSlim _turn = new(1);
        private readonly ReactiveLoop _loop;
        private volatile IObserver<T>? _observer;
        private ReactiveValue<T>? _last;

        public Subscription(ReactiveLoop loop, DerivedNode<T> value, IObserver<T> observer)
        {
            (_loop, _observer) = (loop, observer);
            _ = FinishAsync();
            loop.Body(() => Deliver(value.Read())).Start();
        }

        public void Dispose()
        {
            _observer = null;
            _loop.Dispose();
        }

        private void Deliver(ReactiveValue<T> value)
        {
            if (value.Blocking || _last?.Matches(value) == true)
            {
                return;
            }

            _last = value;
            if (value.Exception is not null)
            {
                _loop.Fail(value.Exception);
            }
            else if (_turn.Wait(0))
            {
                try
                {
                    ReactiveScope.Untracked(() => _observer?.OnNext(value.Result!));
                }
                finally
                {
                    _turn.Release();
                }
            }
        }

        private async Task FinishAsync()
        {
            await ((Task)_loop.Completion).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await _turn.WaitAsync().ConfigureAwait(false);
            if (_loop.Completion.Exception?.InnerException is { } exception)
            {
                _observer?.OnError(exception);
            }
            else
            {
                _observer?.OnCompleted();
            }
        }
    }
}
