using System.Runtime.CompilerServices;
using System.Threading.Channels;
using ActorReactive.Sources.Bridges;

namespace ActorReactive;

/// <summary>Converts between reactive values and <see cref="IObservable{T}"/> or <see cref="IAsyncEnumerable{T}"/>.</summary>
/// <remarks>
/// Thread-safe. A reactive value is a state, not a log: in both directions the latest item always arrives and earlier ones may be
/// skipped. The compiler fills in the name, file and line parameters, which name the value in diagnostics.
/// </remarks>
public static class ReactiveSequenceExtensions
{
    /// <summary>The function's present result and each different one after it. Blocked runs give nothing, an exception ends the sequence, and so does the runtime's stop.</summary>
    public static IObservable<T> ToObservable<T>(
        this ReactiveRuntime runtime, Func<T> function, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(runtime);
        ArgumentNullException.ThrowIfNull(function);
        return new ValueObservable<T>(runtime, function, new(name, file, line));
    }

    /// <summary>Like <see cref="ToObservable"/>, for <c>await foreach</c>. One item is buffered, so a slow consumer gets the latest.</summary>
    public static IAsyncEnumerable<T> ToAsyncEnumerable<T>(
        this ReactiveRuntime runtime, Func<T> function, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        EnumerateAsync(runtime.ToObservable(function, name, file, line), CancellationToken.None);

    /// <summary>The latest item, as a value that blocks until there is one. It subscribes only while a page or a loop depends on it.</summary>
    public static DerivedValue<T> ToReactive<T>(
        this IObservable<T> source, ValueTuple _ = default, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        return SequenceFeed<T>.Follow(source.Subscribe, null, new(name, file, line));
    }

    /// <summary>The latest item, or <paramref name="initial"/> before the first. It subscribes only while a page or a loop depends on it.</summary>
    [OverloadResolutionPriority(1)]
    public static DerivedValue<T> ToReactive<T>(
        this IObservable<T> source, T initial, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        return SequenceFeed<T>.Follow(source.Subscribe, ReactiveValue.Of(initial), new(name, file, line));
    }

    /// <summary>The latest item, as a value that blocks until there is one. It enumerates only while a page or a loop depends on it.</summary>
    public static DerivedValue<T> ToReactive<T>(
        this IAsyncEnumerable<T> source, ValueTuple _ = default, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        return SequenceFeed<T>.Follow(feed => feed.Pull(source), null, new(name, file, line));
    }

    /// <summary>The latest item, or <paramref name="initial"/> before the first. It enumerates only while a page or a loop depends on it.</summary>
    [OverloadResolutionPriority(1)]
    public static DerivedValue<T> ToReactive<T>(
        this IAsyncEnumerable<T> source, T initial, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        return SequenceFeed<T>.Follow(feed => feed.Pull(source), ReactiveValue.Of(initial), new(name, file, line));
    }

    private static async IAsyncEnumerable<T> EnumerateAsync<T>(IObservable<T> values, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var latest = Channel.CreateBounded<T>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });
        using var subscription = values.Subscribe(new ChannelObserver<T>(latest.Writer));
        await foreach (var item in latest.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
        {
            yield return item;
        }
    }

    private sealed class ChannelObserver<T>(ChannelWriter<T> writer) : IObserver<T>
    {
        public void OnNext(T value) => writer.TryWrite(value);

        public void OnError(Exception error) => writer.TryComplete(error);

        public void OnCompleted() => writer.TryComplete();
    }
}
