using System.Collections;

namespace ActorReactive.Dom;

/// <summary>A live view of a container's children. As thread-safe as the container; not reactive.</summary>
public sealed class DomChildren : IReadOnlyList<DomContent>
{
    private readonly DomContainer _owner;

    internal DomChildren(DomContainer owner) => _owner = owner;

    /// <inheritdoc/>
    public int Count => _owner.ChildSpan.Length;

    /// <inheritdoc/>
    public DomContent this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            return _owner.ChildSpan[index];
        }
    }

    /// <summary>Removes every child.</summary>
    /// <exception cref="InvalidOperationException">The container is frozen.</exception>
    public void Clear()
    {
        _owner.ThrowIfFrozen();
        _owner.SetChildren([], 0);
    }

    /// <summary>Lists the children. Those appended meanwhile are left out, so a loop that appends comes to an end.</summary>
    public IEnumerator<DomContent> GetEnumerator()
    {
        for (int i = 0, end = Count; i < Math.Min(end, Count); i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
