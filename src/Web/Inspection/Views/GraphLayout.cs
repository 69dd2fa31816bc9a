using ActorReactive.Web.Inspection.Recording;

namespace ActorReactive.Web.Inspection.Views;

/// <summary>Places a graph's nodes so that changes flow left to right: variables, derived values by depth, then the regions as an outline.</summary>
internal sealed class GraphLayout
{
    public const int NodeWidth = 196;
    public const int NodeHeight = 44;
    public const int Indent = 18;

    private const int Margin = 24;
    private const int RowPitch = NodeHeight + 10;
    private const int MinGap = 72;
    private const int TotalGap = 280;
    private const int MaxDerivedColumns = 4;
    private const int MaxIndents = 8;

    private readonly PageGraph _graph;
    private readonly int?[] _columns;

    public GraphLayout(PageGraph graph)
    {
        (_graph, _columns) = (graph, new int?[graph.Nodes.Length]);
        Places = new (int, int)[graph.Nodes.Length];
        var isRegion = Enumerable.Range(0, graph.Nodes.Length).ToLookup(index => graph.Nodes[index].Kind == NodeKind.Region);
        var columns = isRegion[false].GroupBy(ColumnOf).OrderBy(column => column.Key).ToList();
        var pitch = NodeWidth + Math.Max(MinGap, TotalGap / Math.Max(1, columns.Count));
        var left = Margin + (columns.Count * pitch);
        foreach (var (row, index) in isRegion[true].Index())
        {
            var parent = graph.Nodes[index].Parent;
            Places[index] = (parent < 0 ? left : Math.Min(Places[parent].X + Indent, left + (MaxIndents * Indent)), Margin + (row * RowPitch));
        }

        // From the right, each as level with its readers as the nodes above it allow. Every other column is
        // shifted, so that an arrow which skips a column does not seem to come from the node there.
        for (var column = columns.Count - 1; column >= 0; column--)
        {
            var free = Margin;
            foreach (var (index, wanted) in columns[column].Select(index => (index, wanted: LevelOfReaders(index))).OrderBy(node => node.wanted).ToList())
            {
                Places[index] = (Margin + (column * pitch), Math.Max(free, wanted + (column % 2 * NodeHeight)));
                free = Places[index].Y + RowPitch;
            }
        }
    }

    /// <summary>The top left corner of each node.</summary>
    public (int X, int Y)[] Places { get; }

    public int Width => Places.DefaultIfEmpty().Max(place => place.X) + NodeWidth + Margin;

    public int Height => Places.DefaultIfEmpty().Max(place => place.Y) + NodeHeight + Margin;

    private int ColumnOf(int index)
    {
        if (_columns[index] is null)
        {
            // Set first, since groups of derived values can read each other.
            _columns[index] = 0;
            _columns[index] = _graph.Nodes[index].Kind == NodeKind.Variable ? 0
                : Math.Min(MaxDerivedColumns, 1 + _graph.Edges.Where(edge => edge.To == index).Select(edge => ColumnOf(edge.From)).DefaultIfEmpty().Max());
        }

        return _columns[index]!.Value;
    }

    private int LevelOfReaders(int index) => (int)_graph.Edges.Where(edge => edge.From == index).Select(edge => Places[edge.To].Y).Where(y => y > 0).DefaultIfEmpty().Average();
}
