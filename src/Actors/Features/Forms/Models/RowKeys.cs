using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;

namespace ActorReactive.Features.Forms.Models;

/// <summary>A collection's rows, each with a key that stays with it when others come, go or move.</summary>
/// <param name="Items">The rows.</param>
/// <param name="Keys">A row's own id after a <c>k</c>, if it has one; otherwise a number.</param>
/// <param name="NextNumber">One that no row of this collection has had.</param>
internal sealed record KeyedRows(object?[] Items, string[] Keys, int NextNumber)
{
    private readonly Dictionary<string, int> _places = Keys.Index().ToDictionary(key => key.Item, key => key.Index);

    public int IndexOf(string key) => _places.GetValueOrDefault(key, -1);
}

/// <summary>
/// Names rows by keys and not by places, so that typed text, messages, focus and an event that is still on its way all
/// stay with their row. Rows are numbered in order until one is added, moved or removed.
/// </summary>
/// <param name="numbers">By the collection's name: its next number, and then those of its rows that have no id.</param>
internal sealed class RowKeys(ReactiveDictionary<string, int[]> numbers)
{
    private const int MaxRemembered = 1024;
    private static readonly int[] Unnumbered = [0];

    private readonly ConcurrentDictionary<string, (object? List, int[] Numbers, KeyedRows Rows)> _known = new(concurrencyLevel: 1, capacity: 0);

    public KeyedRows Of(string name, object? list)
    {
        var given = numbers.GetValueOrDefault(name) ?? Unnumbered;
        if (_known.TryGetValue(name, out var known) && Equals(known.List, list) && known.Numbers == given && (list is not ICollection held || list is ValueType || held.Count == known.Rows.Items.Length))
        {
            return known.Rows;
        }

        var (items, next, taken) = (ModelRows.Of(list), given[0], 1);
        HashSet<string> ids = [];
        var keys = Array.ConvertAll(items, item => IdKey(item) is { } id && ids.Add(id) ? id : Text(taken < given.Length ? given[taken++] : next++));
        if (_known.Count >= MaxRemembered)
        {
            _known.Clear();
        }

        return (_known[name] = (list, given, new(items, keys, next))).Rows;
    }

    /// <summary>Notes a collection's rows after a change. A new row has no key yet.</summary>
    public void Renumber(string name, KeyedRows before, IEnumerable<(object? Item, string? Key)> rows)
    {
        var next = before.NextNumber;
        HashSet<string> ids = [];
        int[] given = [.. rows.Where(row => IdKey(row.Item) is not { } id || !ids.Add(id)).Select(row => int.TryParse(row.Key, CultureInfo.InvariantCulture, out var number) ? number : next++)];
        numbers[name] = [next, .. given];
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    // Only ids that nobody types: a key that changed with each keystroke would take the row's controls with it.
    private static string? IdKey(object? row) => ModelIdentity.Of(row) is int or long or Guid ? string.Create(CultureInfo.InvariantCulture, $"k{ModelIdentity.Of(row)}") : null;
}
