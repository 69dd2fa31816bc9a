using System.Runtime.InteropServices;
using ActorReactive.Dom.Diff;

namespace ActorReactive.Pages.Regions;

/// <summary>
/// Neighbouring rows, packed small while they rest. A row is the codes: number of codes that follow, key, template, item,
/// index, last handle, number of cells, then its cells, of which a handler takes two. The two numbers stand for themselves.
/// Any other code is an index among the pattern's values or, from <see cref="Own"/> on, among the page's own objects.
/// </summary>
internal sealed class RowBlock
{
    /// <summary>A block takes no further row once it has this many cells, and no row that has more, so its codes stay in range.</summary>
    public const int MaxCells = 4096;

    private const int Own = 0x8000;

    private readonly RowPattern _pattern;
    private readonly object?[] _own;
    private readonly int[] _ids;
    private readonly int _lowestId;
    private readonly int _highestId;

    private RowBlock(RowPattern pattern, object?[] own, int[] ids) =>
        (_pattern, _own, _ids, _lowestId, _highestId) = (pattern, own, ids, ids.Min(), ids.Max());

    public int Count => _ids.Length;

    /// <summary>The sum of its rows' <see cref="Region.Size"/>.</summary>
    public int Size { get; private init; }

    public IEnumerable<object?> Keys
    {
        get
        {
            for (var at = 0; at < _pattern.Codes.Length; at += 1 + _pattern.Codes[at])
            {
                yield return Read(at + 1);
            }
        }
    }

    public bool Holds(int id) => id >= _lowestId && id <= _highestId && _ids.AsSpan().Contains(id);

    /// <summary>Makes the rows again, as they were.</summary>
    public void Unpack(Region list, Span<Region> rows)
    {
        var (codes, at) = (_pattern.Codes, 1);
        for (var row = 0; row < rows.Length; row++, at++)
        {
            var key = Read(at++);
            var view = ((IRowTemplate)Read(at++)!).Restore(Read(at++), (int)Read(at++)!, key);
            var lastHandle = (int)Read(at++)!;
            var cells = new object[codes[at++]];
            for (var i = 0; i < cells.Length; i++)
            {
                var cell = Read(at++)!;
                cells[i] = cell is HandlerCode code ? new SplitHandler(code, Read(at++)!) : cell;
            }

            rows[row] = new(list.Tree, list, _ids[row], "", view) { Shown = cells, LastHandle = lastHandle, Depth = (short)(list.Depth + 1), HasStarted = true };
        }
    }

    private object? Read(int at) => _pattern.Codes[at] is var code && code < Own ? _pattern.Values[code] : _own[code - Own];

    /// <summary>Makes blocks, one after another, with the same buffers.</summary>
    internal sealed class Packer
    {
        private readonly Table _values = new();
        private readonly Table _own = new();
        private readonly List<ushort> _codes = [];

        public RowBlock Pack(ReadOnlySpan<Region> rows)
        {
            var (ids, size) = (new int[rows.Length], 0);
            for (var i = 0; i < rows.Length; i++)
            {
                (ids[i], size) = (rows[i].Id, size + rows[i].Size);
                Add(rows[i]);
            }

            var block = new RowBlock(RowPattern.Of(_values.Items, CollectionsMarshal.AsSpan(_codes)), [.. _own.Items], ids) { Size = size };
            _values.Clear();
            _own.Clear();
            _codes.Clear();
            return block;
        }

        private void Add(Region row)
        {
            var (start, view, cells) = (_codes.Count, (IRowView)row.View, row.Shown!);
            _codes.Add(0);
            AddInput(view.Key);
            AddOwn(view.Template);
            AddInput(view.Item);
            AddShared(PackedNode.Box(view.Index));
            AddShared(PackedNode.Box(row.LastHandle));
            _codes.Add((ushort)cells.Length);
            foreach (var cell in cells)
            {
                if (HandlerCode.Split(cell) is { } handler)
                {
                    AddShared(handler.Code);
                    AddOwn(handler.Target);
                }
                else if (cell is Delegate)
                {
                    AddOwn(cell);
                }
                else
                {
                    AddShared(cell);
                }
            }

            _codes[start] = (ushort)(_codes.Count - start - 1);
        }

        private void AddInput(object? input) => _codes.Add((ushort)(RowPattern.IsValue(input) ? _values.IndexOf(input) : Own + _own.IndexOf(input)));

        private void AddShared(object value) => _codes.Add((ushort)_values.IndexOf(value));

        private void AddOwn(object value) => _codes.Add((ushort)(Own + _own.IndexOf(value)));
    }

    private sealed class Table
    {
        private readonly List<object?> _items = [];
        private readonly Dictionary<object, int> _indexes = new(RowPattern.Comparer);

        public ReadOnlySpan<object?> Items => CollectionsMarshal.AsSpan(_items);

        public int IndexOf(object? item)
        {
            ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(_indexes, item ?? this, out var isKnown);
            if (!isKnown)
            {
                index = _items.Count;
                _items.Add(item);
            }

            return index;
        }

        public void Clear()
        {
            _items.Clear();
            _indexes.Clear();
        }
    }
}
