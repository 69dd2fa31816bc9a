using ActorReactive.State.Model;

namespace ActorReactive.State.Mirrors;

/// <summary>What one write works on: the table as the writes before it left it.</summary>
internal sealed class Draft(EntryTable table)
{
    private bool _closed;

    public EntryTable Table { get; private set; } = table;

    public HashSet<string> Touched { get; } = [];

    /// <summary>Sets a key, or removes it if <paramref name="value"/> is null. True if it was there.</summary>
    public bool Set(string key, string? value)
    {
        if (_closed)
        {
            throw new InvalidOperationException("The entries given to an update function can be changed only until it returns.");
        }

        var before = Table;
        Table = before.Apply(new Change(key, value));
        if (Table != before)
        {
            Touched.Add(key);
        }

        return before.Find(key) is not null;
    }

    public void Close() => _closed = true;
}
