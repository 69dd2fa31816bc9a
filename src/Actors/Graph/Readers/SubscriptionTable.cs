using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Readers;

/// <summary>Subscriptions by source: a bare array while there are few, with an index once there are many. A field, never copied.</summary>
internal struct SubscriptionTable
{
    private const int LinearSearchLimit = 8;

    private Subscription[]? _items;
    private Dictionary<Source, Subscription>? _index;
    private int _count;

    public readonly ReadOnlySpan<Subscription> Items => _items.AsSpan(0, _count);

    public readonly Subscription? Find(Source source)
    {
        if (_index is not null)
        {
            return _index.GetValueOrDefault(source);
        }

        foreach (var item in Items)
        {
            if (item.Source == source)
            {
                return item;
            }
        }

        return null;
    }

    public void Add(Subscription item)
    {
        if (_count == (_items?.Length ?? 0))
        {
            Array.Resize(ref _items, Math.Max(2, _count * 2));
        }

        _items![item.Index = _count++] = item;
        _index?.Add(item.Source, item);
        if (_index is null && _count > LinearSearchLimit)
        {
            _index = _items.Take(_count).ToDictionary(each => each.Source);
        }
    }

    /// <summary>Returns false if it was not there.</summary>
    public bool Remove(Subscription item)
    {
        if (Find(item.Source) != item)
        {
            return false;
        }

        var last = _items![--_count];
        _items[last.Index = item.Index] = last;
        _items[_count] = null!;
        _index?.Remove(item.Source);
        if (_items.Length > LinearSearchLimit && _count < _items.Length / 4)
        {
            Array.Resize(ref _items, _items.Length / 2);
            _index?.TrimExcess();
        }

        return true;
    }
}
