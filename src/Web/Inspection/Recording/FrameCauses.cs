using ActorReactive.Graph.Readers;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Gathers what leads to a page's next frame. It looks only at what the pass has already computed, and so runs no user code.</summary>
internal sealed class FrameCauses(int page, bool withValues, DateTimeOffset at)
{
    private const int MaxWrites = 6;
    private const int MaxTrail = 24;
    private const int MaxRegions = 64;
    private const int MaxSteps = 20_000;

    private readonly List<WriteRecord> _writes = [];
    private readonly HashSet<long> _trail = [];
    private readonly List<(int, string)> _regions = [];
    private bool _hasMoreWrites;
    private int _steps;

    public string? Event { get; set; }

    public int RegionCount { get; private set; }

    public void AddRun(Region region)
    {
        // The root is the runtime's own error boundary.
        if (region.Parent is not null && ++RegionCount <= MaxRegions)
        {
            _regions.Add((region.Id, RegionText.Describe(region)));
        }
    }

    /// <param name="readers">What a pass found stale.</param>
    /// <param name="snapshot">That pass's snapshot.</param>
    /// <param name="since">The commit of the pass before it.</param>
    public void AddStale(ReadOnlySpan<Reader> readers, Snapshot snapshot, long since)
    {
        HashSet<Source> seen = [];
        foreach (var reader in readers)
        {
            foreach (var read in reader is Region ? reader.Subscriptions : [])
            {
                if (!TakeStep())
                {
                    return;
                }

                if (HasChanged(read, snapshot) && seen.Add(read.Source))
                {
                    Trace(read.Source, snapshot, since, seen);
                }
            }
        }
    }

    public FrameRecord ToRecord(int id, FrameKind kind, int number, TimeSpan renderTime, int bytes) => new(id, kind, number, at, renderTime, bytes)
    {
        Event = Event,
        Writes = [.. _writes],
        HasMoreWrites = _hasMoreWrites,
        Trail = [.. _trail.Union(_writes.Select(write => write.Variable.Id))],
        Regions = [.. _regions],
        RegionCount = RegionCount,
    };

    // A derived value behind a guard that changed has not been computed for this snapshot, and is no cause.
    private static bool HasChanged(Subscription read, Snapshot snapshot) => read.Source is DerivedNode derived
        ? derived.Cached(snapshot, out _) is { } revision && revision.Version != read.Version
        : ((VariableNode)read.Source).At(snapshot).Version != read.Version;

    private static bool IsNewer(Source source, Snapshot snapshot, long since) =>
        (source is DerivedNode derived ? derived.Nearest(snapshot)?.Revision : ((VariableNode)source).At(snapshot)) is { } revision
        && (revision.Commit > since || revision.Version < 0);

    private bool TakeStep()
    {
        _hasMoreWrites |= ++_steps > MaxSteps;
        return _steps <= MaxSteps;
    }

    // With a stack of its own, as a chain can be deeper than the thread's.
    private void Trace(Source read, Snapshot snapshot, long since, HashSet<Source> seen)
    {
        Stack<Source> changed = new([read]);
        while (changed.TryPop(out var source))
        {
            if (source is VariableNode variable)
            {
                AddWrite(variable, variable.At(snapshot), read is DerivedNode { Whole: null } ? SourceRef.Of(read) : null);
                continue;
            }

            if (source is DerivedNode { Whole: null } && _trail.Count < MaxTrail)
            {
                _trail.Add(source.Id);
            }

            foreach (var (input, _) in ((DerivedNode)source).Nearest(snapshot)?.Inputs ?? [])
            {
                if (!TakeStep())
                {
                    return;
                }

                if (IsNewer(input, snapshot, since) && seen.Add(input))
                {
                    changed.Push(input);
                }
            }
        }
    }

    private void AddWrite(VariableNode variable, Revision revision, SourceRef? through)
    {
        _writes.RemoveAll(write => write.Variable.Id == variable.Id);
        if (_writes.Count == MaxWrites)
        {
            _hasMoreWrites = true;
            return;
        }

        var (writer, site) = WriteLog.Explain(variable, revision, page);
        _writes.Add(new(SourceRef.Of(variable), withValues ? ValueText.Of(revision) : null, through, writer, site));
    }
}
