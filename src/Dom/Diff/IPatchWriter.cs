using ActorReactive.Dom.Events;

namespace ActorReactive.Dom.Diff;

/// <summary>Receives new nodes, in document order.</summary>
internal interface INodeWriter
{
    void Text(string text);

    /// <summary>Starts an element with its attributes and handle. Its children follow, then <see cref="EndNode"/>.</summary>
    void BeginElement(PackedNode element);

    /// <summary>Starts a region: a node with children but no element. Its children follow, then <see cref="EndNode"/>.</summary>
    void BeginRegion(int id);

    void EndNode();
}

/// <summary>
/// Receives a patch: changes made at a cursor that starts at a region. A child's index counts a region as one
/// node, and is the index after any rearrangement written before it.
/// </summary>
internal interface IPatchWriter : INodeWriter
{
    void EnterRegion(int id);

    void Descend(int index);

    void Ascend();

    /// <summary>Sets an attribute, or removes it if the value is null.</summary>
    void SetAttribute(string name, string? value);

    void SetListeners(int handle, ListenerKind[] listeners);

    void SetText(int index, string text);

    /// <summary>
    /// Starts the new list of children, written in order as kept runs, moves and new nodes.
    /// An old child that is not named is removed.
    /// </summary>
    void BeginChildren();

    void Keep(int oldIndex, int count);

    void Move(int oldIndex);

    void EndChildren();
}
