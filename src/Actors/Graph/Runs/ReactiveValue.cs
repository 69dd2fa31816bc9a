using System.Runtime.CompilerServices;
using ActorReactive.Graph.Runs;

namespace ActorReactive;

/// <summary>The outcome of reactive code: a result or an exception, and whether it is only a draft.</summary>
/// <remarks>Immutable and thread-safe. Not reactive: it carries no dependencies.</remarks>
public sealed class ReactiveValue<T> : IEquatable<ReactiveValue<T>>
{
    /// <summary>Holds <c>default(T)</c>.</summary>
    public ReactiveValue()
    {
    }

    /// <summary>Holds a result.</summary>
    [OverloadResolutionPriority(1)]
    public ReactiveValue(T result)
        : this(result, blocking: false)
    {
    }

    /// <summary>Holds an exception.</summary>
    public ReactiveValue(Exception? exception)
        : this(default, exception, false)
    {
    }

    /// <summary>Holds a result, which is a fallback if <paramref name="blocking"/> is set.</summary>
    [OverloadResolutionPriority(1)]
    public ReactiveValue(T result, bool blocking)
    {
        // The priority that lets a null result compile also sends exceptions here when T is object.
        Exception = typeof(T) == typeof(object) ? result as Exception : null;
        Result = Exception is null ? result : default;
        Blocking = blocking;
    }

    /// <summary>Holds an exception, which is provisional if <paramref name="blocking"/> is set.</summary>
    public ReactiveValue(Exception? exception, bool blocking)
        : this(default, exception, blocking)
    {
    }

    /// <summary>Holds all three parts.</summary>
    /// <exception cref="ArgumentException">There is an exception, and the result is not <c>default(T)</c>.</exception>
    public ReactiveValue(T? result, Exception? exception, bool blocking)
    {
        if (exception is not null && !SameResult(result, default))
        {
            throw new ArgumentException("A reactive value holds a result or an exception, not both. Pass default as the result.", nameof(result));
        }

        Result = result;
        Exception = exception;
        Blocking = blocking;
    }

    /// <summary>The result, or <c>default(T)</c> if there is an exception.</summary>
    public T? Result { get; }

    /// <summary>The exception, if any.</summary>
    public Exception? Exception { get; }

    /// <summary>Whether this is a draft, made from data that is not ready.</summary>
    public bool Blocking { get; }

    /// <summary>Returns the result. A blocking value first blocks the current run.</summary>
    /// <exception cref="ReactiveException">The value holds an exception.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Get() => Exception is null && !Blocking ? Result! : Unpack();

    /// <summary>
    /// Compares by identity: the same result object, exception object and flag. Results of a value type have
    /// no identity, so they are compared with <c>Equals</c>.
    /// </summary>
    public bool Same(ReactiveValue<T>? other) =>
        other is not null && Blocking == other.Blocking && ReferenceEquals(Exception, other.Exception) && SameResult(Result, other.Result);

    /// <summary>
    /// Compares by value. Two exceptions are equal when they have the same type and <c>ToString()</c>, which
    /// covers the message, the stack trace and inner exceptions.
    /// </summary>
    public bool Equals(ReactiveValue<T>? other) =>
        other is not null
        && Blocking == other.Blocking
        && (ReferenceEquals(Exception, other.Exception)
            || (Exception?.GetType() == other.Exception?.GetType() && Exception!.ToString() == other.Exception!.ToString()))
        && EqualityComparer<T>.Default.Equals(Result, other.Result);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ReactiveValue<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Result, Exception?.ToString(), Blocking);

    /// <inheritdoc/>
    public override string ToString() =>
        (Exception is null ? Result?.ToString() ?? "null" : $"{Exception.GetType().Name}: {Exception.Message}") + (Blocking ? " (blocking)" : "");

    /// <summary>The graph's test for "no change". A comparison that throws counts as a change: a needless run beats a missed one.</summary>
    internal bool Matches(ReactiveValue<T> other, bool equality = true)
    {
        try
        {
            return equality ? Equals(other) : Same(other);
        }
        catch (Exception)
        {
            return false;
        }
    }

    private static bool SameResult(T? left, T? right) =>
        typeof(T).IsValueType ? EqualityComparer<T>.Default.Equals(left, right) : ReferenceEquals(left, right);

    private T Unpack()
    {
        if (Blocking)
        {
            ReactiveScope.Block();
        }

        return Exception is null ? Result! : throw new ReactiveException(Exception);
    }
}

/// <summary>Makes <see cref="ReactiveValue{T}"/> instances from code. Thread-safe.</summary>
public static class ReactiveValue
{
    private static readonly InvalidOperationException NotReadyError =
        new("The value is not ready. Read it in a page, a loop or ReactiveRuntime.WhenReadyAsync, which run again when it is.");

    /// <summary>
    /// Runs <paramref name="function"/> and returns its outcome. Its reads count for the current run, and the
    /// value is blocking if that run is blocked, even by an earlier read.
    /// </summary>
    public static ReactiveValue<T> Capture<T>(Func<T> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (ReactiveScope.Current is { } current)
        {
            return Capture(function, current);
        }

        using var frame = RunContext.Enter();
        using var run = new ScopedRun(frame.Context);
        return Capture(function, run.Scope);
    }

    internal static ReactiveValue<T> Capture<T>(Func<T> function, ReactiveScope scope)
    {
        try
        {
            return new(function(), null, scope.IsBlocked);
        }
        catch (Exception exception)
        {
            return new(default, ReactiveException.Unwrap(exception), scope.IsBlocked);
        }
    }

    internal static ReactiveValue<T> Of<T>(T result) => new(result, null, false);

    /// <summary>A blocking value for a source that has no fallback to offer.</summary>
    internal static ReactiveValue<T> NotReady<T>() => new(default, NotReadyError, true);
}
