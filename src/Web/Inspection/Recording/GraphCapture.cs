using ActorReactive.Graph;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;
using ActorReactive.Pages.Regions;
using ActorReactive.Pages.Sessions;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>
/// Copies a page's dependency graph, on its actor, from what regions and derived values last read. Things that one
/// line of code made become one node. Both the walk and its result are bounded, however large the page.
/// </summary>
internal sealed class GraphCapture(FrameRecord? lit, bool withValues)
{
    public const int MaxRegionNodes = 30;
    public const int MaxSourceNodes = 40;

    private const int MaxRegions = 10_000;
    private const int MaxReads = 20_000;
    private const int MaxDescription = 4000;
    private const int GroupFrom = 4;

    private readonly HashSet<int> _litRegions = [.. lit?.Regions.Select(region => region.Id) ?? []];
    private readonly HashSet<long> _litSources = [.. lit?.Trail ?? []];
    private readonly List<Region> _regions = [];
    private readonly List<Source> _sources = [];
    private readonly HashSet<Source> _seen = [];

    // The reader is a RegionGroup or a Source.
    private readonly HashSet<(Source Source, object Reader)> _reads = [];
    private int _steps;
    private bool _isPartial;

    public static PageGraph Of(PageSession session, FrameRecord? lit, bool withValues) => new GraphCapture(lit, withValues).Capture(session);

    private static SourceName Declaration(Source source) => source.Name.File is { Length: > 0 } ? source.Name with { Member = "" } : source.Name;

    private PageGraph Capture(PageSession session)
    {
        var root = new RegionGroup(null, session.Tree.Root!);
        WalkRegions(root);
        for (var i = 0; i < _sources.Count && _steps <= MaxReads; i++)
        {
            foreach (var (input, _) in (_sources[i] as DerivedNode)?.Current?.Inputs.Take(MaxReads) ?? [])
            {
                AddRead(input, _sources[i]);
            }
        }

        var names = VariableNames.Find(session, _regions);
        List<PageNode> nodes = [];
        Dictionary<object, int> indexes = [];
        foreach (var group in Keep([.. root.Descendants()], MaxRegionNodes, group => group.IsLit ? 2 : group.LeadsToLit ? 1 : 0))
        {
            indexes[group] = nodes.Count;
            nodes.Add(new(NodeKind.Region, RegionText.NameOf(group.First), RegionText.DetailOf(group.First), group.Count, group.IsLit) { Parent = indexes.GetValueOrDefault(group.Parent!, -1) });
        }

        foreach (var group in Keep(GroupSources(), MaxSourceNodes, group => _litSources.Contains(group[0].Id) ? 1 : 0))
        {
            Array.ForEach(group, source => indexes[source] = nodes.Count);
            nodes.Add(Describe(group, names));
        }

        var edges = _reads.Select(read => (From: indexes.GetValueOrDefault(read.Source, -1), To: indexes.GetValueOrDefault(read.Reader, -1)));
        return new([.. nodes], [.. edges.Where(edge => edge.From >= 0 && edge.To >= 0 && edge.From != edge.To).Distinct()], _isPartial, names)
        {
            Described =
            [
                .. _sources.Where(source => source.Description is not null).Take(MaxSourceNodes).Select(source => new DescribedSource(
                    source.Id, names.Of(SourceRef.Of(source)), VariableNames.PlaceOf(source.Name), source.Ports.Sum(port => port.ReaderCount), SafeText.Cut(source.Description ?? "", MaxDescription))),
            ],
        };
    }

    // Breadth first, so that a long list does not hide what comes after it.
    private void WalkRegions(RegionGroup root)
    {
        Queue<(Region Region, RegionGroup Group)> waiting = new([(root.First, root)]);
        while (waiting.TryDequeue(out var parent))
        {
            _isPartial |= parent.Region.Children.Count > MaxRegions - _regions.Count;
            foreach (var region in parent.Region.Children.Take(MaxRegions - _regions.Count))
            {
                var group = parent.Group.Add(region, _litRegions.Contains(region.Id));
                _regions.Add(region);
                waiting.Enqueue((region, group));
                foreach (var read in region.Subscriptions[..Math.Min(region.Subscriptions.Length, MaxReads)])
                {
                    AddRead(read.Source, group);
                }
            }
        }
    }

    private void AddRead(Source source, object reader)
    {
        // An item or the size of a collection is drawn as the collection.
        source = (source as CachedNode)?.Whole ?? source;
        if (++_steps > MaxReads)
        {
            _isPartial = true;
        }
        else if (source != CodeEdits.Count?.Node && _reads.Add((source, reader)) && _seen.Add(source))
        {
            _sources.Add(source);
        }
    }

    // What the lit frame came through stays apart from its group.
    private List<Source[]> GroupSources() =>
    [
        .. _sources.GroupBy(source => (Declaration(source), source is DerivedNode, _litSources.Contains(source.Id) ? source.Id : 0))
            .SelectMany(group => group.Chunk(group.Count() < GroupFrom ? 1 : group.Count())),
    ];

    private IEnumerable<T> Keep<T>(List<T> all, int limit, Func<T, int> priority)
    {
        _isPartial |= all.Count > limit;
        return all.Index().OrderByDescending(item => priority(item.Item)).Take(limit).OrderBy(item => item.Index).Select(item => item.Item);
    }

    private PageNode Describe(Source[] group, VariableNames names)
    {
        var (first, name) = (group[0], names.Of(SourceRef.Of(group[0])));
        var revision = first is DerivedNode derived ? derived.Current?.Revision : ((VariableNode)first).Latest;
        var label = name == names.Of(SourceRef.Of(group[^1])) ? name : $"{name}, …";
        return new(first is DerivedNode ? NodeKind.Derived : NodeKind.Variable, label, VariableNames.PlaceOf(first.Name), group.Length, _litSources.Contains(first.Id))
        {
            Value = withValues && group.Length == 1 && revision is not null ? ValueText.Of(revision) : null,
        };
    }

    /// <summary>The regions of one kind under the regions of one group.</summary>
    private sealed class RegionGroup(RegionGroup? parent, Region first)
    {
        private readonly OrderedDictionary<object, RegionGroup> _children = [];

        public RegionGroup? Parent => parent;

        public Region First => first;

        public int Count { get; private set; }

        public bool IsLit { get; private set; }

        public bool LeadsToLit { get; private set; }

        public RegionGroup Add(Region region, bool isLit)
        {
            if (!_children.TryGetValue(region.View.Kind, out var group))
            {
                _children[region.View.Kind] = group = new(this, region);
            }

            group.Count++;
            group.IsLit |= isLit;
            for (var outer = group; isLit && outer is not null; outer = outer.Parent)
            {
                outer.LeadsToLit = true;
            }

            return group;
        }

        public IEnumerable<RegionGroup> Descendants() => _children.Values.SelectMany(child => child.Descendants().Prepend(child));
    }
}
