using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using ActorReactive.Sources.Collections;

namespace ActorReactive;

/// <summary>A set whose readers depend only on what they read: one item's membership, the size, or everything if they enumerate it.</summary>
/// <remarks>Thread-safe and reactive. Each change is one atomic update that adds no dependency. An enumeration sees one moment, in no particular order.</remarks>
[SuppressMessage("Naming", "CA1710", Justification = "It is a set, and is named like the list and the dictionary.")]
public sealed class ReactiveSet<T> : IReadOnlyCollection<T>, ISequenceSource<T>
    where T : notnull
{
    private readonly CollectionNode<MapVersion<T, bool>, T, bool> _node;

    /// <summary>Starts with <paramref name="items"/>, or empty. The compiler fills in the last three parameters, which name the set.</summary>
    public ReactiveSet(
        IEnumerable<T>? items = null,
        IEqualityComparer<T>? comparer = null,
        [CallerMemberName] string name = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0) =>
        _node = MapVersion<T, bool>.CreateNode(Entries(items ?? []), comparer, new(name, file, line));

    /// <summary>The size. The run depends on the size alone.</summary>
    public int Count => _node.ReadCount();

    /// <summary>Whether the item is there. The run depends on that item alone.</summary>
    public bool Contains(T item) => _node.ReadPresence(item);

    /// <summary>Adds an item, and returns whether it was missing.</summary>
    public bool Add(T item) => _node.Resize(set => set.Set(item, true)) > 0;

    /// <summary>Removes an item, and returns whether it was there.</summary>
    public bool Remove(T item) => _node.Resize(set => set.Remove(item)) < 0;

    /// <summary>Replaces the contents. Readers of items that stay, or stay out, do not run.</summary>
    public void ReplaceAll(IEnumerable<T> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        var replacement = Entries(items);
        _node.Change(set => set.Replace(replacement));
    }

    /// <summary>Removes every item.</summary>
    public void Clear() => _node.Change(static set => set.Clear());

    /// <summary>Enumerates the set as it is now. The run depends on the whole set.</summary>
    public IEnumerator<T> GetEnumerator() => _node.All.Keys.GetEnumerator();

    /// <summary>The name and size. Adds no dependency.</summary>
    public override string ToString() => $"{_node.Name}, Count = {_node.Peek().Result!.Count}";

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    ISequence<T> ISequenceSource<T>.ReadAll() => _node.All.Keys;

    private static KeyValuePair<T, bool>[] Entries(IEnumerable<T> items) => [.. items.Select(item => KeyValuePair.Create(item, true))];
}
