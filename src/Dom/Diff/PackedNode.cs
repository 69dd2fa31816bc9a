namespace ActorReactive.Dom.Diff;

/// <summary>
/// A node of a packed tree: the form in which a page keeps what it last showed, one flat array per region.
/// Text is a string, a region is an <see cref="IPackedRegion"/>, a subtree that pages share is an array of its
/// own, and an element is the run: shape, length of the run, key (if any), attribute values, then handle and
/// handlers (if it has listeners), then children.
/// </summary>
internal readonly struct PackedNode(object[] cells, int offset)
{
    private static readonly object[] SmallNumbers = [.. Enumerable.Range(0, 1024).Select(number => (object)number)];

    public string? Text => cells[offset] as string;

    public ElementShape? Shape => cells[offset] as ElementShape;

    public IPackedRegion? Region => cells[offset] as IPackedRegion;

    public string? Key => Element.HasKey ? (string)cells[offset + 2] : null;

    public string? Id => Element.HasId ? AttributeValue(0) : null;

    /// <summary>Names an element with listeners within its region for as long as it is in the browser; 0 until then.</summary>
    public int Handle
    {
        get => Element.Listeners.Length == 0 ? 0 : (int)cells[HandleOffset];
        set => cells[HandleOffset] = Box(value);
    }

    public PackedNodes Children =>
        new(cells, HandleOffset + (Element.Listeners.Length == 0 ? 0 : 1 + Element.Listeners.Length), offset + (int)cells[offset + 1]);

    private ElementShape Element => (ElementShape)cells[offset];

    private int ValuesOffset => offset + (Element.HasKey ? 3 : 2);

    private int HandleOffset => ValuesOffset + Element.AttributeNames.Length;

    public static object Box(int number) => number < SmallNumbers.Length ? SmallNumbers[number] : number;

    public string AttributeValue(int index) => (string)cells[ValuesOffset + index];

    public string? Attribute(string name) => Array.IndexOf(Element.AttributeNames, name) is >= 0 and var index ? AttributeValue(index) : null;

    public Delegate Handler(int index) => cells[HandleOffset + 1 + index] as Delegate ?? ((SplitHandler)cells[HandleOffset + 1 + index]).Bind();

    /// <summary>For nodes of two renders: whether both are the same shared subtree, which cannot differ.</summary>
    public bool IsSharedWith(PackedNode other) => other.IsIn(cells);

    /// <summary>Whether the node is packed in <paramref name="tree"/> itself, and not in a shared subtree.</summary>
    public bool IsIn(object[] tree) => ReferenceEquals(cells, tree);
}

/// <summary>A run of siblings in a packed tree, and its own enumerator.</summary>
internal struct PackedNodes(object[] cells, int start, int end)
{
    private int _next = start;

    public PackedNodes(object[] cells)
        : this(cells, 0, cells.Length)
    {
    }

    public PackedNode Current { get; private set; }

    public readonly PackedNodes GetEnumerator() => this;

    public bool MoveNext()
    {
        // The rows of a repeat are followed by room for more.
        if (_next == end || cells[_next] is not { } cell)
        {
            return false;
        }

        Current = cell.GetType() == typeof(object[]) ? new PackedNode((object[])cell, 0) : new PackedNode(cells, _next);
        _next += cell is ElementShape ? (int)cells[_next + 1] : 1;
        return true;
    }

    public readonly List<PackedNode> ToList()
    {
        List<PackedNode> nodes = [];
        foreach (var node in this)
        {
            nodes.Add(node);
        }

        return nodes;
    }
}

/// <summary>A region as the diff sees it. It is opaque until it enters the browser; after that it is patched on its own.</summary>
internal interface IPackedRegion
{
    int Id { get; }

    /// <summary>Gives the latest content, which from now on counts as what the browser shows.</summary>
    object[] Show();

    int NewHandle();
}
