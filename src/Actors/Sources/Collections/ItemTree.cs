using System.Collections;
using System.Runtime.CompilerServices;

namespace ActorReactive.Sources.Collections;

/// <summary>
/// An immutable list as a B-tree whose leaves are arrays. An edit among 100,000 items copies five objects, where a binary
/// tree copies about twenty, and the collector has far fewer to visit.
/// </summary>
/// <remarks>Every leaf is at the same depth, and every node but the root is at least a quarter full.</remarks>
internal readonly struct ItemTree<T> : IReadOnlyList<T>
{
    private readonly object _root;

    private ItemTree(object root, int height, int count) => (_root, Height, Count) = (root, height, count);

    public static ItemTree<T> Empty => new(Array.Empty<T>(), 0, 0);

    public int Count { get; }

    /// <summary>How many branches lie above each leaf. It tells what a node is, which saves a cast at each step.</summary>
    public int Height { get; }

    private static int LeafSize => Unsafe.SizeOf<T>() <= 8 ? 32 : 16;

    public T this[int index]
    {
        get
        {
            RequireBelow(index, Count);
            return LeafAt(ref index)[index];
        }
    }

    public static ItemTree<T> Of(ReadOnlySpan<T> items) => items.IsEmpty ? Empty : Over(Leaves(items), 0);

    public ItemTree<T> SetItem(int index, T item)
    {
        RequireBelow(index, Count);
        return new(Set(_root, Height, index, item), Height, Count);
    }

    public ItemTree<T> Insert(int index, T item) => InsertRange(index, new(in item));

    public ItemTree<T> InsertRange(int index, ReadOnlySpan<T> items)
    {
        RequireBelow(index, Count + 1);
        return Insert(_root, Height, index, items, out var pieces) is { } root ? new(root, Height, Count + items.Length) : Over(pieces, Height);
    }

    public ItemTree<T> RemoveAt(int index)
    {
        RequireBelow(index, Count);
        var root = Remove(_root, Height, index);
        return Height > 0 && Branch(root).Width == 1 ? new(Branch(root)[0], Height - 1, Count - 1) : new(root, Height, Count - 1);
    }

    /// <summary>In a sorted list, the position of an item that <paramref name="wanted"/> equals, or the complement of where one belongs.</summary>
    public int BinarySearch<TWanted>(TWanted wanted)
        where TWanted : IComparable<T>
    {
        var (node, start) = (_root, 0);
        for (var height = Height; height > 0; height--)
        {
            var branch = Branch(node);
            var (low, high) = (0, branch.Width - 1);
            while (low < high)
            {
                var middle = (low + high + 1) / 2;
                (low, high) = wanted.CompareTo(FirstLeaf(branch[middle], height - 1)[0]) >= 0 ? (middle, high) : (low, middle - 1);
            }

            (node, start) = (branch[low], start + branch.StartOf(low));
        }

        var found = Leaf(node).BinarySearch(wanted);
        return found >= 0 ? start + found : found - start;
    }

    public int IndexOf(T item)
    {
        for (var start = 0; start < Count;)
        {
            var leaf = LeafFrom(start);
            if (Array.IndexOf(leaf, item) is >= 0 and var found)
            {
                return start + found;
            }

            start += leaf.Length;
        }

        return -1;
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (var start = 0; start < Count;)
        {
            foreach (var item in LeafFrom(start))
            {
                start++;
                yield return item;
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static TreeBranch Branch(object node) => Unsafe.As<TreeBranch>(node);

    private static ReadOnlySpan<T> Leaf(object node) => Unsafe.As<T[]>(node);

    private static void RequireBelow(int index, int limit) => ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)limit, nameof(index));

    private static ReadOnlySpan<T> FirstLeaf(object node, int height)
    {
        for (; height > 0; height--)
        {
            node = Branch(node)[0];
        }

        return Leaf(node);
    }

    private static object Set(object node, int height, int index, T item)
    {
        if (height == 0)
        {
            var items = Leaf(node).ToArray();
            items[index] = item;
            return items;
        }

        var branch = Branch(node);
        var slot = branch.SlotOf(index);
        return branch.With(slot, Set(branch[slot], height - 1, index - branch.StartOf(slot), item), 0);
    }

    /// <returns>The new node, or null if it had to be split into <paramref name="pieces"/>.</returns>
    private static object? Insert(object node, int height, int index, ReadOnlySpan<T> items, out Subtree[] pieces)
    {
        if (height == 0)
        {
            T[] all = [.. Leaf(node)[..index], .. items, .. Leaf(node)[index..]];
            pieces = all.Length <= LeafSize ? [] : Leaves(all);
            return pieces.Length == 0 ? all : null;
        }

        var branch = Branch(node);
        var slot = branch.SlotOf(index);
        if (Insert(branch[slot], height - 1, index - branch.StartOf(slot), items, out pieces) is { } child)
        {
            return branch.With(slot, child, items.Length);
        }

        ReadOnlySpan<Subtree> children = branch.Children();
        pieces = Branches([.. children[..slot], .. pieces, .. children[(slot + 1)..]]);
        return pieces.Length == 1 ? pieces[0].Node : null;
    }

    private static object Remove(object node, int height, int index) => height == 0 ? Without(Leaf(node), index) : Without(Branch(node), height, index);

    private static T[] Without(ReadOnlySpan<T> leaf, int index) => [.. leaf[..index], .. leaf[(index + 1)..]];

    private static TreeBranch Without(TreeBranch branch, int height, int index)
    {
        var slot = branch.SlotOf(index);
        var child = Remove(branch[slot], height - 1, index - branch.StartOf(slot));
        var isSparse = height == 1 ? Leaf(child).Length < LeafSize / 4 : Branch(child).Width < TreeBranch.MostChildren / 4;
        branch = branch.With(slot, child, -1);
        return isSparse ? Merge(branch, height, Math.Max(0, slot - 1)) : branch;
    }

    /// <summary>Makes one child of two neighbours, or two of equal size.</summary>
    private static TreeBranch Merge(TreeBranch branch, int height, int slot)
    {
        var (left, right) = (branch[slot], branch[slot + 1]);
        var merged = height == 1 ? Leaves([.. Leaf(left), .. Leaf(right)]) : Branches([.. Branch(left).Children(), .. Branch(right).Children()]);
        ReadOnlySpan<Subtree> children = branch.Children();
        return new([.. children[..slot], .. merged, .. children[(slot + 2)..]]);
    }

    private static ItemTree<T> Over(Subtree[] nodes, int height) => nodes.Length == 1 ? new(nodes[0].Node, height, nodes[0].Count) : Over(Branches(nodes), height + 1);

    private static Subtree[] Leaves(ReadOnlySpan<T> items) => Divide(items, LeafSize, static some => new(some.ToArray(), some.Length));

    private static Subtree[] Branches(ReadOnlySpan<Subtree> children) => Divide(children, TreeBranch.MostChildren, static some =>
    {
        var branch = new TreeBranch(some);
        return new(branch, branch.Count);
    });

    /// <summary>As few nodes as will hold the parts, evenly filled.</summary>
    private static Subtree[] Divide<TPart>(ReadOnlySpan<TPart> parts, int most, Func<ReadOnlySpan<TPart>, Subtree> join)
    {
        var nodes = new Subtree[((parts.Length - 1) / most) + 1];
        for (var i = 0; i < nodes.Length; i++)
        {
            var size = parts.Length / (nodes.Length - i);
            nodes[i] = join(parts[..size]);
            parts = parts[size..];
        }

        return nodes;
    }

    private T[] LeafFrom(int start) => LeafAt(ref start);

    /// <summary>The leaf that holds an item. The index becomes the item's place in it.</summary>
    private T[] LeafAt(ref int index)
    {
        var (node, rest) = (_root, index);
        for (var height = Height; height > 0; height--)
        {
            var branch = Branch(node);
            var slot = branch.SlotOf(rest);
            (node, rest) = (branch[slot], rest - branch.StartOf(slot));
        }

        index = rest;
        return Unsafe.As<T[]>(node);
    }
}
