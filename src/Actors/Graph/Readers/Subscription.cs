using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Readers;

/// <summary>One source of a <see cref="ReaderSet"/>, and the readers that depend on it. All of them that are not stale saw <see cref="Version"/>.</summary>
internal sealed class Subscription(Subscriptions owner, Source source) : Tripwire
{
    private Reader? _soleReader;
    private HashSet<Reader>? _readers;

    public Source Source { get; } = source;

    public long Version { get; set; }

    /// <summary>Its place in its <see cref="SubscriptionTable"/>.</summary>
    public int Index { get; set; }

    /// <summary>The last search for stale readers that compared <see cref="Version"/>.</summary>
    public int ComparedInLook { get; set; }

    /// <summary>Whether the source's actor has been sent its <c>Read</c>.</summary>
    public bool IsKnownToSource { get; set; }

    /// <summary>Whether passes compare it. Otherwise its wire is set, or has just been tripped.</summary>
    public bool IsBeingChecked { get; set; }

    /// <summary>Whether comparing it may compute a derived value.</summary>
    public bool RunsUserCode { get; } = source is CachedNode { Whole: null };

    public bool HasReaders => _soleReader is not null || _readers?.Count > 0;

    public void Add(Reader reader)
    {
        if (_readers is null && _soleReader is null)
        {
            _soleReader = reader;
            return;
        }

        (_readers ??= new(ReferenceEqualityComparer.Instance) { _soleReader! }).Add(reader);
        _soleReader = null;
    }

    public void Remove(Reader reader)
    {
        _soleReader = _soleReader == reader ? null : _soleReader;
        _readers?.Remove(reader);
    }

    public Enumerator GetEnumerator() => new(_soleReader, _readers);

    protected override void Tripped() => owner.Fired(this);

    internal struct Enumerator(Reader? sole, HashSet<Reader>? many)
    {
        private HashSet<Reader>.Enumerator _many = many?.GetEnumerator() ?? default;
        private bool _started;

        public Reader Current => sole ?? _many.Current;

        public bool MoveNext()
        {
            var first = !_started;
            _started = true;
            return many is null ? first && sole is not null : _many.MoveNext();
        }
    }
}
