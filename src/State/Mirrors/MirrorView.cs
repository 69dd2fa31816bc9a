using System.Collections.Immutable;
using ActorReactive.State.Model;

namespace ActorReactive.State.Mirrors;

/// <summary>
/// A mirror's data as reactive variables. Values always come from one table, read on the caller's snapshot. What a
/// read depends on is narrower: one key, the list of keys, or everything.
/// </summary>
internal sealed class MirrorView
{
    private readonly string _name;
    private readonly Lock _gate = new();
    private readonly WeakTable<KeySignal> _signals = new();
    private readonly ReactiveVariable<EntryTable?> _table;
    private readonly ReactiveVariable<ImmutableSortedDictionary<long, string>> _order;
    private EntryTable _latest = EntryTable.Empty;
    private long _version = OwnerProtocol.NoVersion;
    private volatile bool _isLoaded;

    /// <param name="name">Names the variables in diagnostics.</param>
    /// <param name="mirror">Kept alive by whatever depends on this view.</param>
    public MirrorView(string name, object mirror)
    {
        _name = name;
        _table = new ReactiveVariable<EntryTable?>(new ReactiveValue<EntryTable?>(result: null, blocking: true), name).KeepAlive(mirror);
        _order = new ReactiveVariable<ImmutableSortedDictionary<long, string>>(_latest.Order, $"keys of {name}").KeepAlive(this);
    }

    public bool IsLoaded => _isLoaded;

    /// <summary>Depends on every entry.</summary>
    public EntryTable ReadAll() => _table.GetValue() switch
    {
        { Exception: { } error } => throw new SharedStateException(error.Message, error),
        { Result: { } table } => table,
        _ => NotLoaded(),
    };

    /// <summary>Depends on which keys there are, and their order.</summary>
    public ImmutableSortedDictionary<long, string> ReadOrder() => _table.Node.Peek().Result is null ? ReadAll().Order : _order.Get();

    /// <summary>Depends on one key, whether it is there or not.</summary>
    public StoredValue? Read(string key)
    {
        if (!ReactiveScope.IsActive || _table.Node.Peek().Result is not { } table)
        {
            return ReadAll().Find(key);
        }

        // A signal made just now knows only the latest value. If the caller's snapshot is older than a change to
        // this key, the signal will never announce that change, but the table will.
        var value = table.Find(key);
        if (!Equals(SignalOf(key).Variable.Get(), value))
        {
            _table.Get();
        }

        return value;
    }

    public void Publish(long version, EntryTable table, Change[]? changes)
    {
        KeySignal[] affected;
        lock (_gate)
        {
            if (version <= _version)
            {
                return;
            }

            (_version, _latest) = (version, table);
            affected = [.. changes?.Select(change => _signals.Find(change.Key)).OfType<KeySignal>() ?? _signals.Items];
        }

        ReactiveScope.Batch(() =>
        {
            _table.Set(table);
            _order.Set(table.Order);
            foreach (var signal in affected)
            {
                signal.Variable.Set(table.Find(signal.Key));
            }
        });
        _isLoaded = true;
    }

    public void PublishFailure(SharedStateException error)
    {
        if (!_isLoaded)
        {
            _table.SetValue(new ReactiveValue<EntryTable?>(error));
        }
    }

    // A blocked run is a draft, so it may go on with nothing. Anywhere else, that would pass for the real data.
    private EntryTable NotLoaded()
    {
        ReactiveScope.Block();
        return ReactiveScope.IsActive
            ? EntryTable.Empty
            : throw new InvalidOperationException($"{_name} is still loading. Pages, loops and derived values wait for it by themselves; anywhere else, await LoadAsync() first.");
    }

    private KeySignal SignalOf(string key)
    {
        lock (_gate)
        {
            return _signals.Find(key) ?? _signals.Add(key, new(this, key));
        }
    }

    private sealed class KeySignal
    {
        public KeySignal(MirrorView view, string key)
        {
            (View, Key) = (view, key);
            Variable = new ReactiveVariable<StoredValue?>(view._latest.Find(key), $"{view._name}[{key}]").KeepAlive(this);
        }

        /// <summary>Never read: it is how a reader of this key keeps the mirror alive.</summary>
        public MirrorView View { get; }

        public string Key { get; }

        public ReactiveVariable<StoredValue?> Variable { get; }
    }
}
