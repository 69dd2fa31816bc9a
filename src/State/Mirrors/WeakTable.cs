namespace ActorReactive.State.Mirrors;

/// <summary>Objects by name, kept only while something else refers to them. Not thread-safe.</summary>
internal sealed class WeakTable<T>
    where T : class
{
    private const int SmallestSweep = 64;

    private readonly Dictionary<string, WeakReference<T>> _items = [];
    private int _sweepAt = SmallestSweep;

    public IEnumerable<T> Items => _items.Keys.Select(Find).OfType<T>();

    public T? Find(string key) => _items.TryGetValue(key, out var weak) && weak.TryGetTarget(out var item) ? item : null;

    public T Add(string key, T item)
    {
        // Sweeping whenever the table has doubled keeps it proportional to what is alive, at a constant cost per item.
        if (_items.Count >= _sweepAt)
        {
            foreach (var dead in _items.Keys.Where(other => Find(other) is null))
            {
                _items.Remove(dead);
            }

            _sweepAt = Math.Max(SmallestSweep, 2 * _items.Count);
        }

        _items[key] = new(item);
        return item;
    }
}
