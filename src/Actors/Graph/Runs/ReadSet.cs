using System.Runtime.InteropServices;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>The sources that a batch has read, tracked or not, each with the version first seen.</summary>
internal sealed class ReadSet
{
    private const int LinearSearchLimit = 16;

    private List<Dependency> _reads = [];
    private Dictionary<Source, long>? _index;

    public ReadOnlySpan<Dependency> Items => CollectionsMarshal.AsSpan(_reads);

    public long? VersionOf(Source source)
    {
        if (_index is not null)
        {
            return _index.TryGetValue(source, out var version) ? version : null;
        }

        foreach (var read in Items)
        {
            if (read.Source == source)
            {
                return read.Version;
            }
        }

        return null;
    }

    public void Add(Dependency read)
    {
        if (VersionOf(read.Source) is not null)
        {
            return;
        }

        _reads.Add(read);
        _index?.Add(read.Source, read.Version);
        if (_index is null && _reads.Count > LinearSearchLimit)
        {
            _index = _reads.ToDictionary(each => each.Source, each => each.Version);
        }
    }

    public void Clear()
    {
        if (_index is not null)
        {
            (_reads, _index) = ([], null);
        }

        _reads.Clear();
    }
}
