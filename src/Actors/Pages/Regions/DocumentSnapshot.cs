using System.Runtime.InteropServices;
using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Dom.Events;

namespace ActorReactive.Pages.Regions;

/// <summary>Rebuilds plain elements from a page's regions, for the first response.</summary>
internal sealed class DocumentSnapshot(Func<ListenerKind[], DomAttribute?> describeListeners) : INodeWriter
{
    private readonly Stack<(PackedNode? Element, int FirstChild)> _open = [];
    private readonly List<DomContent> _nodes = [];

    public DomElement Root => (DomElement)_nodes[0];

    public void Text(string text) => _nodes.Add(new DomText(text));

    public void BeginElement(PackedNode element) => _open.Push((element, _nodes.Count));

    public void BeginRegion(int id) => _open.Push((null, 0));

    public void EndNode()
    {
        if (_open.Pop() is not ({ Shape: { } shape } element, var first))
        {
            return;
        }

        var skipped = shape.HasId ? 1 : 0;
        var attributes = new string[2 * (shape.AttributeNames.Length - skipped)];
        for (var i = 0; i < attributes.Length / 2; i++)
        {
            (attributes[2 * i], attributes[(2 * i) + 1]) = (shape.AttributeNames[skipped + i], element.AttributeValue(skipped + i));
        }

        if (shape.Listeners.Length > 0 && describeListeners(shape.Listeners) is { } extra)
        {
            attributes = [.. attributes, extra.Name, extra.Value];
        }

        var restored = DomElement.Restore(shape.TagName, element.Id, attributes, [.. CollectionsMarshal.AsSpan(_nodes)[first..]]);
        _nodes.RemoveRange(first, _nodes.Count - first);
        _nodes.Add(restored);
    }
}
