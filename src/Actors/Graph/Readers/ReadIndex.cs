using ActorReactive.Graph;

namespace ActorReactive.Graph;

/// <summary>Which of one actor's readers depend on which sources, arranged so that finding the stale ones costs what the change does.</summary>
internal sealed class ReadIndex
{
    // Variables and collection items say when they change. Derived values have to be asked.
    private SourceTable _logged;
    private SourceTable _derived;
    private FacetReads? _facets;
    private List<SharedRead>? _touched;
    private long _logPosition;

    /// <summary>How often <see cref="FindStale"/> has been called.</summary>
    public int Pass { get; private set; }

    public IEnumerable<Source> Sources => [.. _logged.Items.ToArray().Concat(_derived.Items.ToArray()).Select(read => read.Source)];

    public void FindStale(RunContext context, Snapshot snapshot, List<Reader> stale)
    {
        Pass++;
        CheckVariables(context, snapshot.LogPosition, stale);
        foreach (var facet in _facets?.Advance(snapshot) ?? [])
        {
            if (_logged.Find(facet.Id) is { } read)
            {
                Check(read, context, stale);
            }
        }

        foreach (var read in _derived.Items)
        {
            CheckDerived(read, context, stale);
        }
    }

    /// <summary>Replaces the reader's dependencies with those that it read at <paramref name="snapshot"/>.</summary>
    public void Link(Reader reader, ReadOnlySpan<Dependency> dependencies, Snapshot? snapshot)
    {
        reader.ReportedStale = false;
        var sole = reader.SharedReads as SharedRead;
        ReadOnlySpan<SharedRead> previous = sole is null ? (SharedRead[]?)reader.SharedReads : new ReadOnlySpan<SharedRead>(in sole);
        var same = previous.Length == dependencies.Length;
        for (var i = 0; same && i < previous.Length; i++)
        {
            same = previous[i].Source == dependencies[i].Source;
            previous[i].Version = same ? dependencies[i].Version : previous[i].Version;
        }

        if (same)
        {
            return;
        }

        foreach (var read in previous)
        {
            read.Remove(reader);
            if (!read.HasReaders)
            {
                (_touched ??= []).Add(read);
            }
        }

        var many = dependencies.Length > 1 ? new SharedRead[dependencies.Length] : null;
        for (var i = 0; i < many?.Length; i++)
        {
            many[i] = Join(reader, dependencies[i], snapshot!);
        }

        reader.SharedReads = dependencies.Length == 1 ? Join(reader, dependencies[0], snapshot!) : many;
    }

    /// <summary>Reads the sources that gained their first reader, and forgets those that lost their last.</summary>
    public void Settle(ReactiveRuntime runtime, Signal signal, long asOf, Epoch epoch)
    {
        foreach (var read in _touched ?? Enumerable.Empty<SharedRead>())
        {
            if (read.HasReaders && !read.IsSubscribed)
            {
                read.IsSubscribed = true;
                SourcePort.Read(runtime, read.Source, signal, asOf, epoch);
            }
            else if (!read.HasReaders && Drop(read) && read.IsSubscribed)
            {
                SourcePort.Forget(runtime, read.Source, signal, epoch);
            }
        }

        _touched = null;
    }

    public void Clear() => (_logged, _derived, _facets, _touched) = (default, default, null, null);

    private void CheckVariables(RunContext context, long logEnd, List<Reader> stale)
    {
        var logStart = _logPosition;
        _logPosition = logEnd;
        if (logEnd - logStart < _logged.Items.Length && ChangeLog.Reaches(logStart))
        {
            for (var position = logStart; position < logEnd; position++)
            {
                if (_logged.Find(ChangeLog.IdAt(position)) is { } read)
                {
                    Check(read, context, stale);
                }
            }

            if (ChangeLog.Reaches(logStart))
            {
                return;
            }
        }

        foreach (var read in _logged.Items)
        {
            if (read.Source is VariableNode)
            {
                Check(read, context, stale);
            }
        }
    }

    // Goes through a reader's sources in the order read, so that a value behind a guard that changed is not computed.
    private void CheckDerived(SharedRead derived, RunContext context, List<Reader> stale)
    {
        foreach (var reader in derived)
        {
            if (derived.CheckedInPass == Pass)
            {
                return;
            }

            if (reader.SharedReads is not SharedRead[] reads)
            {
                CheckUnlessStale(reader, derived, context, stale);
                continue;
            }

            for (var i = 0; i < reads.Length && !reader.ReportedStale; i++)
            {
                CheckUnlessStale(reader, reads[i], context, stale);
            }
        }
    }

    private void CheckUnlessStale(Reader reader, SharedRead read, RunContext context, List<Reader> stale)
    {
        if (!reader.ReportedStale && read.Source is not (VariableNode or IFacet))
        {
            Check(read, context, stale);
        }
    }

    private void Check(SharedRead read, RunContext context, List<Reader> stale)
    {
        if (read.CheckedInPass == Pass)
        {
            return;
        }

        read.CheckedInPass = Pass;
        if (read.Source.Resolve(context).Is(read.Version))
        {
            return;
        }

        foreach (var reader in read)
        {
            if (!reader.ReportedStale)
            {
                reader.ReportedStale = true;
                stale.Add(reader);
            }
        }
    }

    private SharedRead Join(Reader reader, Dependency dependency, Snapshot snapshot)
    {
        ref var table = ref TableOf(dependency.Source);
        if (table.Find(dependency.Source.Id) is not { } read)
        {
            table.Add(read = new(dependency.Source));
            (_touched ??= []).Add(read);
            if (dependency.Source is IFacet facet)
            {
                (_facets ??= new()).Add(facet, snapshot);
            }
        }

        read.Version = dependency.Version;
        read.Add(reader);
        return read;
    }

    private bool Drop(SharedRead read)
    {
        ref var table = ref TableOf(read.Source);
        if (table.Find(read.Source.Id) != read)
        {
            return false;
        }

        table.Remove(read);
        if (read.Source is IFacet facet)
        {
            _facets!.Remove(facet);
        }

        return true;
    }

    private ref SourceTable TableOf(Source source) => ref source is VariableNode or IFacet ? ref _logged : ref _derived;
}
