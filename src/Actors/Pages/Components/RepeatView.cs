using ActorReactive.Dom;
using ActorReactive.Pages.Regions;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Pages.Components;

/// <summary>
/// One row for each item. If the items are a reactive collection or a view, it follows their edits and touches only the
/// rows concerned, so the cost of a change does not grow with the list.
/// </summary>
/// <param name="items">A reactive collection, or a function that gives the items.</param>
/// <param name="template">How an item becomes a row.</param>
internal sealed class RepeatView<T>(object items, RowTemplate<T> template) : DomRegion, IView
{
    // Gathering more would make an insertion after a pause cost what the whole list does.
    private const int MaxKeysToRegather = 2048;

    private readonly object _items = items ?? throw new ArgumentNullException(nameof(items));
    private readonly RowTemplate<T> _template = template;
    private ISequence<T>? _shown;
    private ISequence<T>? _read;
    private List<RowChange>? _changes;
    private HashSet<object?>? _keys;

    public object Kind => _template.Row.Method;

    public IView Mount(Region region) => new RepeatView<T>(_items, _template);

    public IView? Update(IView next) =>
        next is not RepeatView<T> view || view._template != _template ? next.Mount(null!)
        : view._items.Equals(_items) ? null
        : new RepeatView<T>(view._items, _template) { _shown = _shown, _keys = _keys };

    public DomContent? Render(Region region)
    {
        var given = _items is Func<IEnumerable<T>> function ? function() : (IEnumerable<T>)_items;
        var sequence = given as ISequence<T> ?? (given as ISequenceSource<T>)?.ReadAll();
        var reads = ReactiveScope.Current!.Reads.Length;
        _changes = sequence is null ? null : FindChanges(region, sequence);
        var output = _changes is null ? _template.Rows(sequence ?? given) : RegionTree.SameOutput;

        // A key that depends on reactive state can change in a row that no edit touched.
        _read = ReactiveScope.Current.Reads.Length == reads ? sequence : null;
        return output;
    }

    public void Rendered(Region region)
    {
        var (changes, read) = (_changes, _read);
        (_shown, _read, _changes) = (null, null, null);
        _keys = changes is null ? null : _keys;
        if (changes is not null)
        {
            if (FindDuplicateKey(region, changes) is { } key)
            {
                region.Tree.Log.DuplicateKey(region.Name, key);
            }

            RowChange.Apply(region, changes);
        }

        _shown = read;
        region.Tree.LetRest(region);
    }

    public void Resting(Region region) => _keys = region.ChildCount > MaxKeysToRegather ? _keys : null;

    private List<RowChange>? FindChanges(Region region, ISequence<T> now)
    {
        if (_shown is null || region.HasTrouble || Hunk.Between(_shown, now) is not { } hunks)
        {
            return null;
        }

        // An index is an input of every row after an insertion or a removal.
        if (_template.IsIndexed && hunks.Exists(hunk => hunk.OldCount != hunk.NewCount && hunk.OldEnd < _shown.Count))
        {
            return null;
        }

        var changes = hunks.ConvertAll(hunk => new RowChange(hunk.OldStart, hunk.OldCount, [.. Enumerable.Range(hunk.NewStart, hunk.NewCount).Select(index => _template.At(now[index], index))]));
        return region.CanChangeRows(changes) ? changes : null;
    }

    // The keys are gathered only once a row has been inserted, which most lists never see.
    private object? FindDuplicateKey(Region region, List<RowChange> changes)
    {
        if (_template.Key is null || changes.TrueForAll(change => change.KeepsRowsOf(region) || (_keys is null && change.Views.Length == 0)))
        {
            return null;
        }

        _keys ??= [.. region.ChildKeys];
        changes.ForEach(change => _keys.ExceptWith(region.Rows(change.Start, change.Count).Select(row => row.View.Key)));
        return changes.SelectMany(change => change.Views).Select(view => view.Key).Where(key => !_keys.Add(key)).LastOrDefault();
    }
}
