namespace ActorReactive.Graph;

/// <summary>Shared reads by source id: a bare array while there are few, with an index once there are many. A field, never copied.</summary>
internal struct SourceTable
{
    private const int LinearSearchLimit = 8;

    private SharedRead[]? _items;
    private Dictionary<long, SharedRead>? _index;
    private int _count;

    public readonly ReadOnlySpan<SharedRead> Items => _items.AsSpan(0, _count);

    public readonly SharedRead? Find(long id)
    {
        if (_index is not null)
        {
            return _index.GetValueOrDefault(id);
        }

        foreach (var item in Items)
        {
            if (item.Source.Id == id)
            {
                return item;
            }
        }

        return null;
    }

    public void Add(SharedRead item)
    {
        if (_count == (_items?.Length ?? 0))
        {
            Array.Resize(ref _items, Math.Max(2, _count * 2));
        }

        _items![item.Index = _count++] = item;
        _index?.Add(item.Source.Id, item);
        if (_index is null && _count > LinearSearchLimit)
        {
            _index = _items.Take(_count).ToDictionary(each => each.Source.Id);
        }
    }

    public void Remove(SharedRead item)
    {
        var last = _items![--_count];
        _items[last.Index = item.Index] = last;
        _items[_count] = null!;
        _index?.Remove(item.Source.Id);
        if (_items.Length > LinearSearchLimit && _count < _items.Length / 4)
        {
            Array.Resize(ref _items, _items.Length / 2);
            _index?.TrimExcess();
        }
    }
}
