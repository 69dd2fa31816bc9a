using System.Runtime.InteropServices;
using ActorReactive.Dom;
using ActorReactive.Dom.Events;

namespace ActorReactive.Hosting.Testing;

/// <summary>A text, element or region of a <see cref="MirrorTree"/>.</summary>
internal sealed class MirrorNode(MirrorNode? parent)
{
    public MirrorNode? Parent => parent;

    public string? TagName { get; init; }

    public string? Text { get; set; }

    /// <summary>A region's id, or an element's handle.</summary>
    public int Id { get; set; }

    public OrderedDictionary<string, string> Attributes { get; } = [];

    public ListenerKind[] Listeners { get; set; } = [];

    public List<MirrorNode> Children { get; set; } = [];

    /// <summary>What was entered in a control that has no binding, and so is known to the browser alone.</summary>
    public string? Entered { get; set; }

    public bool? Ticked { get; set; }

    public bool IsRegion => TagName is null && Text is null;

    /// <summary>The children with regions flattened, as the DOM has them.</summary>
    public IEnumerable<MirrorNode> Content => Children.SelectMany(child => child.IsRegion ? child.Content : [child]);

    public IEnumerable<MirrorNode> Descendants => Content.SelectMany(child => child.Descendants.Prepend(child));

    public IEnumerable<MirrorNode> SelfAndAncestors => Parent?.SelfAndAncestors.Prepend(this) ?? [this];

    public string? this[string attribute] => Attributes.GetValueOrDefault(attribute);

    public DomContent ToDom() =>
        Text is not null ? new DomText(Text)
        : TagName is null ? Html.Fragment(Content.Select(child => child.ToDom()))
        : DomElement.Restore(TagName, this["id"], [.. Attributes.Where(pair => pair.Key != "id").SelectMany(pair => new[] { pair.Key, pair.Value })], [])
            .Add(Content.Select(child => child.ToDom()));
}

/// <summary>A browser's copy of a page, with no browser: it applies patches as the client script does.</summary>
internal sealed class MirrorTree
{
    private readonly Dictionary<int, MirrorNode> _regions = [];
    private readonly List<(int Start, int Count, List<MirrorNode> Nodes)> _gaps = [];
    private MirrorNode _cursor;
    private List<MirrorNode> _old = [];
    private int _kept;

    public MirrorTree() => _cursor = Root;

    /// <summary>Holds the root region.</summary>
    public MirrorNode Root { get; } = new(null);

    /// <summary>How many nodes patches have moved, and how many they have created.</summary>
    public (int Moved, int Created) Work { get; set; }

    public void Reset()
    {
        _regions.Clear();
        (_cursor = Root).Children = [];
    }

    public void EnterRegion(int id) => _cursor = _regions[id];

    public void Descend(int index) => _cursor = _cursor.Children[index];

    public void Ascend() => _cursor = _cursor.Parent!;

    public void SetAttribute(string name, string? value)
    {
        if (value is null)
        {
            _cursor.Attributes.Remove(name);
        }
        else
        {
            _cursor.Attributes[name] = value;
        }
    }

    public void SetListeners(int handle, ListenerKind[] listeners) => (_cursor.Id, _cursor.Listeners) = (handle, listeners);

    public void SetText(int index, string text) => _cursor.Children[index].Text = text;

    // The nodes between two kept runs gather in the cursor's children. The list is then changed in place, at a cost that follows the change.
    public void BeginChildren() => (_old, _kept, _cursor.Children) = (_cursor.Children, 0, []);

    public void Keep(int oldIndex, int count)
    {
        _gaps.Add((_kept, oldIndex - _kept, _cursor.Children));
        (_kept, _cursor.Children) = (oldIndex + count, []);
    }

    public void Move(int oldIndex)
    {
        _cursor.Children.Add(_old[oldIndex]);
        Work = Work with { Moved = Work.Moved + 1 };
    }

    public void EndChildren()
    {
        Keep(_old.Count, 0);
        foreach (var gone in _gaps.SelectMany(gap => _old.GetRange(gap.Start, gap.Count)).Except(_gaps.SelectMany(gap => gap.Nodes)))
        {
            Forget(gone);
        }

        foreach (var (start, count, nodes) in Enumerable.Reverse(_gaps))
        {
            var common = Math.Min(count, nodes.Count);
            nodes[..common].CopyTo(CollectionsMarshal.AsSpan(_old)[start..]);
            _old.RemoveRange(start + common, count - common);
            _old.InsertRange(start + common, nodes[common..]);
        }

        (_cursor.Children, _old) = (_old, []);
        _gaps.Clear();
    }

    /// <summary>Adds a text, or an element or region, which the cursor then enters until <see cref="Ascend"/>.</summary>
    public void Create(string? tagName, string? text, int regionId = 0)
    {
        var node = new MirrorNode(_cursor) { TagName = tagName, Text = text, Id = regionId };
        _cursor.Children.Add(node);
        _cursor = text is null ? node : _cursor;
        if (node.IsRegion)
        {
            _regions[regionId] = node;
        }
        else
        {
            Work = Work with { Created = Work.Created + 1 };
        }
    }

    private void Forget(MirrorNode node)
    {
        if (node.IsRegion && _regions.GetValueOrDefault(node.Id) == node)
        {
            _regions.Remove(node.Id);
        }

        node.Children.ForEach(Forget);
    }
}
