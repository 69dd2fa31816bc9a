using System.Collections;

namespace ActorReactive.Sources.Collections;

/// <summary>One immutable version of a sequence, which knows the edits that led to it.</summary>
internal interface ISequence<out T> : IReadOnlyList<T>
{
    EditHistory History { get; }
}

/// <summary>A reactive collection, for a reader that follows its edits.</summary>
internal interface ISequenceSource<out T>
{
    /// <summary>The contents, with one dependency on any change.</summary>
    ISequence<T> ReadAll();
}

/// <summary>One side of each item of a sequence, such as the values of a dictionary.</summary>
internal sealed class Projection<TItem, T>(ISequence<TItem> items, Func<TItem, T> project) : ISequence<T>
{
    public EditHistory History => items.History;

    public int Count => items.Count;

    public T this[int index] => project(items[index]);

    public IEnumerator<T> GetEnumerator() => items.Select(project).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
