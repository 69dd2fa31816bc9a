using System.Runtime.InteropServices;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>A batch's writes, with enough of their order to undo the latest and to show an update function what it first saw.</summary>
internal sealed class PendingWrites
{
    private const int LinearSearchLimit = 8;

    private List<PendingWrite> _newest = [];
    private Dictionary<VariableNode, int>? _index;
    private int _lastNumber;

    // Values written before this number may be looked at again.
    private int _lastMark;

    public int Count => _newest.Count;

    /// <summary>The last write of each variable.</summary>
    public ReadOnlySpan<PendingWrite> Newest => CollectionsMarshal.AsSpan(_newest);

    public PendingWrite? Find(VariableNode variable) => IndexOf(variable) is >= 0 and var index ? _newest[index] : null;

    public void Set(VariableNode variable, object value, bool isOverwrite = true) => Add(new(variable, ++_lastNumber, value) { IsOverwrite = isOverwrite });

    public void Update(VariableNode variable, object value, Delegate update, bool mayRead, Revision? basis)
    {
        Add(new(variable, ++_lastNumber, value) { Update = update, Basis = basis });
        _lastMark = mayRead ? _lastNumber : _lastMark;
    }

    /// <summary>A point to which <see cref="RollBack"/> can return.</summary>
    public int Mark() => _lastMark = ++_lastNumber;

    /// <summary>Undoes the writes since the mark, except announcements.</summary>
    public void RollBack(int mark)
    {
        var kept = _newest.Select(write => write.Variable.IsAnnouncement ? write : write.Before(mark)).OfType<PendingWrite>().ToList();
        (_newest, _index) = (kept, null);
        IndexIfLarge();
    }

    public void Clear()
    {
        if (_index is not null)
        {
            (_newest, _index) = ([], null);
        }

        _lastNumber = _lastMark = 0;
        _newest.Clear();
    }

    private void Add(PendingWrite write)
    {
        if (IndexOf(write.Variable) is not (>= 0 and var index))
        {
            WriteObserver.Current?.Writing(write.Variable);
            _index?.Add(write.Variable, Count);
            _newest.Add(write);
            IndexIfLarge();
            return;
        }

        var replaced = write.Earlier = _newest[index];
        _newest[index] = write;
        if (replaced.Number >= _lastMark)
        {
            replaced.Value = null;
            write.Earlier = write.Update is null ? replaced.Earlier : replaced;
        }
    }

    private int IndexOf(VariableNode variable)
    {
        if (_index is not null)
        {
            return _index.GetValueOrDefault(variable, -1);
        }

        var index = Count - 1;
        while (index >= 0 && _newest[index].Variable != variable)
        {
            index--;
        }

        return index;
    }

    private void IndexIfLarge()
    {
        if (_index is null && Count > LinearSearchLimit)
        {
            _index = _newest.Index().ToDictionary(each => each.Item.Variable, each => each.Index);
        }
    }
}
