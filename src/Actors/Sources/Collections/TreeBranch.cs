using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ActorReactive.Sources.Collections;

/// <summary>A leaf or a branch of an <see cref="ItemTree{T}"/>, and how many items are in or under it.</summary>
internal readonly record struct Subtree(object Node, int Count);

/// <summary>An inner node of an <see cref="ItemTree{T}"/>. Immutable, and one object, since every edit copies a few.</summary>
internal sealed class TreeBranch
{
    public const int MostChildren = 16;

    private readonly Row<object> _children;

    // How many items are under each child and those before it. Past the last child, the total is repeated.
    private readonly Row<int> _ends;

    public TreeBranch(ReadOnlySpan<Subtree> children)
    {
        Width = children.Length;
        for (var (slot, end) = (0, 0); slot < MostChildren; slot++)
        {
            var child = slot < Width ? children[slot] : default;
            (_children[slot], _ends[slot]) = (child.Node, end += child.Count);
        }
    }

    private TreeBranch(TreeBranch other, int slot, object child, int growth)
    {
        (_children, _ends, Width) = (other._children, other._ends, other.Width);
        _children[slot] = child;
        for (; growth != 0 && slot < MostChildren; slot++)
        {
            _ends[slot] += growth;
        }
    }

    public int Width { get; }

    public int Count => _ends[MostChildren - 1];

    public object this[int slot] => _children[slot];

    public int StartOf(int slot) => slot == 0 ? 0 : _ends[slot - 1];

    /// <summary>The child that holds an item, or the last one for the position after all items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(int index)
    {
        // All are compared, because a search that stops early costs a mispredicted jump at each level.
        ReadOnlySpan<int> ends = _ends;
        var (wanted, passed) = (Vector128.Create(index), Vector128<int>.Zero);
        for (var slot = 0; slot < MostChildren; slot += Vector128<int>.Count)
        {
            passed -= Vector128.LessThanOrEqual(Vector128.Create(ends[slot..]), wanted);
        }

        return Math.Min(Vector128.Sum(passed), Width - 1);
    }

    /// <summary>A copy with another child, which has <paramref name="growth"/> more items.</summary>
    public TreeBranch With(int slot, object child, int growth) => new(this, slot, child, growth);

    public Subtree[] Children()
    {
        var children = new Subtree[Width];
        for (var slot = 0; slot < Width; slot++)
        {
            children[slot] = new(_children[slot], _ends[slot] - StartOf(slot));
        }

        return children;
    }

    [InlineArray(MostChildren)]
    private struct Row<T>
    {
        private T _first;
    }
}
