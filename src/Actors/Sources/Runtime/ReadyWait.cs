namespace ActorReactive.Sources.Runtime;

/// <summary>Awaits the first run of a reactive function that does not block.</summary>
internal static class ReadyWait
{
    public static async Task<T> RunAsync<T>(ReactiveRuntime runtime, Func<T> function, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var loop = new ReactiveLoop<ReactiveValue<T>>(runtime, nameof(ReactiveRuntime.WhenReadyAsync), "", 0);
        loop.Body(() =>
        {
            if (ReactiveValue.Capture(function) is { Blocking: false } value)
            {
                loop.Complete(value);
            }
        }).Start();

        var outcome = await loop.Completion.WaitAsync(cancellationToken).ConfigureAwait(false)
            ?? throw new OperationCanceledException("The reactive runtime stopped before the value was ready.");

        // Awaiting a failed task throws the original exception and keeps its stack trace.
        return outcome.Exception is null ? outcome.Result! : await Task.FromException<T>(outcome.Exception).ConfigureAwait(false);
    }
}
