using ActorReactive.Graph.Readers;

namespace ActorReactive.Pages.Regions;

/// <summary>
/// Decides which rows of a page's long lists rest. A row that reads nothing reactive and holds no region changes only when
/// its list says so, and it needs no region until then. Sweeps pack such rows, and whatever asks for one wakes its block.
/// </summary>
internal sealed class RowRest(ReaderSet readers)
{
    /// <summary>A shorter list would save less than it costs to watch.</summary>
    public const int MinRows = 32;

    private const int RowsPerTurn = 2048;

    // A list that had to wake whole is likely to again, and would then be packed over and over for nothing.
    private const int SweepsAfterWakingAll = 12;

    // The first sweep after a use may come at once, so only the second shows a whole period without one.
    private const int SweepsUnused = 2;

    private readonly Dictionary<Region, RestingRows> _lists = [];
    private readonly HashSet<Region> _watched = [];
    private int _sweep;

    /// <summary>Whether a later sweep may find rows to pack.</summary>
    public bool WantsSweep => _watched.Count > 0;

    /// <summary>A value for <see cref="Region.LastUsed"/>. It wraps around, which at worst keeps a row awake for two more sweeps.</summary>
    public byte Stamp(bool isUsed = true) => (byte)(isUsed ? _sweep : _sweep - SweepsUnused);

    public void Watch(Region list) => _watched.Add(list);

    public RestingRows Of(Region list) => _lists[list];

    public void Wake(Region list, int start, int count)
    {
        _lists[list].Wake(start, count);
        Woke(list);
    }

    public void WakeAll(Region list)
    {
        _lists[list].NotBefore = _sweep + SweepsAfterWakingAll;
        Wake(list, 0, list.ChildCount);
    }

    public void WakeAll()
    {
        foreach (var list in _lists.Keys.Where(list => list.HasRestingRows))
        {
            Wake(list, 0, list.ChildCount);
        }
    }

    /// <summary>Returns whether a row with this id was resting.</summary>
    public bool WakeRow(int id)
    {
        foreach (var (list, rows) in _lists)
        {
            if (rows.WakeRow(id))
            {
                Woke(list);
                return true;
            }
        }

        return false;
    }

    /// <summary>Forgets a region that is unmounted. Returns the size of the rows that rested in it.</summary>
    public int Drop(Region region)
    {
        region.HasRestingRows = false;
        _watched.Remove(region);
        return _lists.Remove(region, out var rows) ? rows.Size : 0;
    }

    /// <param name="sparesNone">Whether rows that have just been used rest too.</param>
    public void BeginSweep(bool sparesNone = false) => _sweep += sparesNone ? SweepsUnused : 1;

    /// <summary>Does a turn's share of the sweep, so that events need not wait for all of it. Returns whether the sweep is over.</summary>
    /// <param name="isSettled">Whether the browser can no longer send an event for an earlier output of a row.</param>
    public bool Sweep(Func<Region, bool> isSettled)
    {
        var (budget, packer) = (RowsPerTurn, new RowBlock.Packer());
        foreach (var list in _watched.ToArray())
        {
            if (list.Pending is not null || !list.HasBeenShown || _lists.GetValueOrDefault(list)?.NotBefore > _sweep)
            {
                continue;
            }

            var isWaiting = Sweep(list, row => (byte)(_sweep - row.LastUsed) >= SweepsUnused && CouldRest(row) && row.Pending is null && !row.IsStale && isSettled(row), packer, ref budget);
            if (budget <= 0)
            {
                return false;
            }

            if (!isWaiting)
            {
                _watched.Remove(list);
            }
        }

        return true;
    }

    // Returns whether a row that is still awake may rest later.
    private bool Sweep(Region list, Func<Region, bool> canRest, RowBlock.Packer packer, ref int budget)
    {
        var isWaiting = false;
        for (var next = 0; next < list.ChildCount && budget > 0;)
        {
            if (list.Slots[next] is { } row && canRest(row))
            {
                if (!_lists.TryGetValue(list, out var rows))
                {
                    _lists[list] = rows = new(list);
                }

                list.BeginResting();
                var end = rows.PackFrom(next, canRest, packer);
                (budget, next) = (budget - (end - next), end);
            }
            else
            {
                isWaiting |= list.Slots[next++] is { } awake && CouldRest(awake);
            }
        }

        return isWaiting;
    }

    private bool CouldRest(Region row) =>
        row is { View: IRowView, ChildCount: 0, HasTrouble: false, HasBeenShown: true, Size: <= RowBlock.MaxCells } && !readers.HoldsAnythingFor(row);

    private void Woke(Region list)
    {
        list.HasRestingRows = !_lists[list].IsEmpty;
        _watched.Add(list);
    }
}
