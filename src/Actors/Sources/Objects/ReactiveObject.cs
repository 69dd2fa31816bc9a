using System.Linq.Expressions;
using ActorReactive.Sources.Objects;

namespace ActorReactive;

/// <summary>Reads and writes an ordinary object reactively, property by property. Get one from <see cref="ReactiveObject.Wrap"/>.</summary>
/// <remarks>
/// Reactive, and as thread-safe as the object is. The values live in the object, so there are no snapshots, a batch delays only
/// the reruns, and a change that bypasses the wrapper goes unnoticed unless the object announces it.
/// </remarks>
public sealed class ReactiveObject<T>
    where T : class
{
    internal ReactiveObject(T target) => Target = target;

    /// <summary>The wrapped object. Reading it directly adds no dependency.</summary>
    public T Target { get; }

    /// <summary>Reads a path of properties, fields and indexes, such as <c>user => user.Addresses[0].City</c>. The run depends on each step.</summary>
    /// <exception cref="ArgumentException">The expression is not such a path.</exception>
    /// <exception cref="InvalidOperationException">A step before the last is null.</exception>
    public TValue Get<TValue>(Expression<Func<T, TValue>> path) => (TValue)new MemberPath(path).Read(Target)!;

    /// <summary>Like <see cref="Get"/>, and wraps the object found there.</summary>
    public ReactiveObject<TChild>? Child<TChild>(Expression<Func<T, TChild?>> path)
        where TChild : class => Get(path) is { } child ? new(child) : null;

    /// <summary>Writes through to the object, and reruns the readers of that one property. An equal value changes nothing.</summary>
    /// <exception cref="ArgumentException">The expression is not a path to a writable member of a class.</exception>
    /// <exception cref="InvalidOperationException">A step before the last is null, or writes are not allowed here.</exception>
    public void Set<TValue>(Expression<Func<T, TValue>> path, TValue value) => new MemberPath(path).Write(Target, value);
}

/// <summary>Wraps ordinary objects. Thread-safe.</summary>
public static class ReactiveObject
{
    /// <summary>A reactive view of <paramref name="target"/>. All views of one object share its readers.</summary>
    public static ReactiveObject<T> Wrap<T>(T target)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(target);
        return new(target);
    }
}
