using ActorReactive.State.Mirrors;
using ActorReactive.State.Model;

namespace ActorReactive;

/// <summary>A named value that survives restarts and is the same on every node. Get one from <see cref="SharedState"/>.</summary>
/// <remarks>
/// Thread-safe and reactive. Readers share one parsed value, so they must not alter it. Writes are not part of the
/// caller's batch, and nobody sees one until it is durable. One that fails ends with a <see cref="SharedStateException"/>.
/// </remarks>
/// <typeparam name="T">Stored as JSON. A value that would not come back equal is refused.</typeparam>
public sealed class SharedVariable<T>
{
    private const string Key = "\"\"";

    private readonly Mirror _mirror;
    private readonly T _initial;

    internal SharedVariable(Mirror mirror, T initial) => (_mirror, _initial) = (mirror, initial);

    private ValueFormat Format => _mirror.Format;

    /// <summary>Reads the value from memory and makes the current run depend on it. Until it is loaded, that run is blocked.</summary>
    /// <exception cref="InvalidOperationException">It is still loading and there is no run to block: await <see cref="LoadAsync"/> first.</exception>
    /// <exception cref="SharedStateException">It could not be loaded so far, or what is stored is not a <typeparamref name="T"/>.</exception>
    public T Get() => _mirror.View.Read(Key) is { } stored ? Format.Read<T>(stored) : _initial;

    /// <summary>Completes once <see cref="Get"/> can be called from outside a page, loop or derived value.</summary>
    public Task LoadAsync(CancellationToken cancellationToken = default) => _mirror.LoadAsync(cancellationToken);

    /// <summary>Replaces the value. Completes once that is durable and this node's readers can see it.</summary>
    /// <exception cref="SharedStateException">The value would not come back equal.</exception>
    public Task SetAsync(T value)
    {
        var written = Format.Write(value);
        return _mirror.WriteAsync(draft => draft.Set(Key, Format.Replace<T>(Format.UnknownIn<T>(draft.Table.Find(Key), written), written)));
    }

    /// <summary>
    /// Applies <paramref name="update"/> to the latest value, exactly once across all nodes, and returns the result
    /// once it is durable. The function must be pure and quick: it runs again if another node writes first. If it throws,
    /// nothing changes and the task fails with that exception.
    /// </summary>
    public Task<T> UpdateAsync(Func<T, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return _mirror.WriteAsync(draft =>
        {
            var value = update(Format.ReadCopy<T>(draft.Table.Find(Key)?.Json ?? Format.Write(_initial).Json, out var unknown));
            draft.Set(Key, Format.Replace<T>(unknown, Format.Write(value)));
            return value;
        });
    }

    /// <summary>The kind and name. Adds no dependency.</summary>
    public override string ToString() => _mirror.Name;
}
