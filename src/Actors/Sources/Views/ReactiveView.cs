using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using ActorReactive.Graph.Store;
using ActorReactive.Sources.Collections;
using ActorReactive.Sources.Views;

namespace ActorReactive;

/// <summary>A filtered, mapped, sorted or grouped collection that follows each edit of its source in O(log n). Start one with <c>AsView()</c>, and keep it in a field.</summary>
/// <remarks>
/// Thread-safe and reactive: it is a derived value, and gives what the same LINQ operators would. Its functions must be pure. They may
/// read other reactive values, and a change in one of those goes through all the items again.
/// </remarks>
[SuppressMessage("Naming", "CA1710", Justification = "It is named like the list, the dictionary and the set.")]
public sealed class ReactiveView<T> : IReadOnlyList<T>, ISequenceSource<T>
{
    private readonly Func<ISequence<T>> _read;
    private readonly SourceName _name;
    private readonly DerivedValue<int> _count;

    internal ReactiveView(Func<ISequence<T>> read, SourceName name, Func<int>? count = null) =>
        (_read, _name, _count) = (read, name, new(count ?? (() => read().Count), name.Member, name.File, name.Line));

    /// <summary>The size. The run depends on the size alone.</summary>
    public int Count => _count.Get();

    /// <summary>The item at a position. The run depends on the whole view.</summary>
    public T this[int index] => _read()[index];

    /// <summary>The items that match, in order.</summary>
    public ReactiveView<T> Filter(Func<T, bool> match)
    {
        ArgumentNullException.ThrowIfNull(match);
        var kept = Derive(new FilterFold<T>(match, ItemTree<Place>.Empty, new([])));

        // Until somebody reads the items, the size is a sum, which need not keep them in order.
        var matches = new FoldRunner<T, int>(_read, new SumFold<T, int>(item => match(item) ? 1 : 0));
        return new(kept.Get, _name, () => kept.Node.Current is null ? matches.Compute() : kept.Get().Count);
    }

    /// <summary>A function of each item. An equal result changes nothing.</summary>
    public ReactiveView<TResult> Map<TResult>(Func<T, TResult> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return new(Derive(new MapFold<T, TResult>(map, new([]))).Get, _name);
    }

    /// <summary>The items by a key, which may be a tuple. Those with equal keys keep their order.</summary>
    public ReactiveView<T> Sort<TKey>(Func<T, TKey> key, bool descending = false, IComparer<TKey>? comparer = null)
    {
        var order = comparer ?? Comparer<TKey>.Default;
        return Arrange(key, new Sorted<T, TKey>(descending ? Comparer<TKey>.Create((x, y) => order.Compare(y, x)) : order, new([])));
    }

    /// <summary>The items by a key, with the groups in the order of their first items.</summary>
    public ReactiveView<ViewGroup<TKey, T>> Group<TKey>(Func<T, TKey> key, IEqualityComparer<TKey>? comparer = null) =>
        Arrange(key, Grouped<T, TKey>.Empty(comparer ?? EqualityComparer<TKey>.Default));

    /// <summary>The sum of a number for each item. A floating-point sum is added up afresh before its rounding errors can grow.</summary>
    public DerivedValue<TNumber> Total<TNumber>(Func<T, TNumber> number)
        where TNumber : INumber<TNumber>
    {
        ArgumentNullException.ThrowIfNull(number);
        return Derive(new SumFold<T, TNumber>(number));
    }

    /// <summary>Enumerates the view as it is now. The run depends on the whole view.</summary>
    public IEnumerator<T> GetEnumerator() => _read().GetEnumerator();

    /// <summary>The name. Computes nothing and adds no dependency.</summary>
    public override string ToString() => _name.ToString();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    ISequence<T> ISequenceSource<T>.ReadAll() => _read();

    private ReactiveView<TResult> Arrange<TKey, TResult>(Func<T, TKey> key, IArrangement<T, TKey, ISequence<TResult>> empty)
    {
        ArgumentNullException.ThrowIfNull(key);
        return new(Derive(new KeyedFold<T, TKey, ISequence<TResult>>(key, empty, ItemTree<Place>.Empty, ItemTree<TKey>.Empty)).Get, _name);
    }

    private DerivedValue<TResult> Derive<TResult>(Fold<T, TResult> empty) => new(new FoldRunner<T, TResult>(_read, empty).Compute, _name.Member, _name.File, _name.Line);
}

/// <summary>Starts views of reactive collections. Thread-safe. The compiler fills in the parameters that name the view in diagnostics.</summary>
public static class ReactiveView
{
    /// <summary>The list's items, to filter, map, sort, group or add up.</summary>
    public static ReactiveView<T> AsView<T>(this ReactiveList<T> list, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Of(list, new(name, file, line));

    /// <summary>The dictionary's entries, in no particular order.</summary>
    public static ReactiveView<KeyValuePair<TKey, TValue>> AsView<TKey, TValue>(
        this ReactiveDictionary<TKey, TValue> dictionary, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where TKey : notnull => Of(dictionary, new(name, file, line));

    /// <summary>The set's items, in no particular order.</summary>
    public static ReactiveView<T> AsView<T>(this ReactiveSet<T> set, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where T : notnull => Of(set, new(name, file, line));

    private static ReactiveView<T> Of<T>(ISequenceSource<T> collection, SourceName name)
    {
        ArgumentNullException.ThrowIfNull(collection);
        return new(collection.ReadAll, name);
    }
}
