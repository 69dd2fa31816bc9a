namespace ActorReactive.Benchmarks;

/// <summary>A node of the page that a load tab keeps: an element, a text, or a region or component, which is neither.</summary>
internal sealed class Node
{
    private Dictionary<string, string>? _attributes;

    public string? Tag { get; init; }

    public string? Text { get; set; }

    /// <summary>What the server calls it: a region's id, or the handle that a click on it names.</summary>
    public long Handle { get; set; }

    public Node? Parent { get; set; }

    public List<Node> Children { get; } = [];

    public string InnerText => Text ?? (Children is [var only] ? only.InnerText : string.Concat(Children.Select(child => child.InnerText)));

    public string? this[string attribute]
    {
        get => _attributes?.GetValueOrDefault(attribute);
        set
        {
            if (value is null)
            {
                _attributes?.Remove(attribute);
            }
            else
            {
                (_attributes ??= [])[attribute] = value;
            }
        }
    }

    public void Insert(int index, Node child)
    {
        child.Parent = this;
        Children.Insert(index, child);
    }

    public void Add(Node child) => Insert(Children.Count, child);

    public bool IsWithin(Node root) => this == root || Parent?.IsWithin(root) == true;

    public bool HasClass(string name) => this["class"]?.Split(' ').Contains(name) == true;

    public Node? Find(Func<Node, bool> matches) => matches(this) ? this : Children.Select(child => child.Find(matches)).FirstOrDefault(found => found is not null);

    /// <summary>The child elements, as the DOM has them: with regions flattened.</summary>
    public IEnumerable<Node> Elements() => Children.SelectMany(child => child.Tag is null ? child.Elements() : [child]);
}
