namespace ActorReactive.Dom.Diff;

/// <summary>
/// Writes the patch that turns one region's packed tree into its next one, and carries element handles over.
/// It does not look into nested regions or shared subtrees, so its cost is that of the region alone.
/// </summary>
internal sealed class TreeDiff
{
    private readonly IPatchWriter _writer;
    private readonly IPackedRegion _region;

    // The cursor follows the walk lazily, so an unchanged subtree writes nothing.
    private readonly List<int> _path = [];
    private int _cursorDepth = -1;
    private int _sharedDepth;

    private TreeDiff(IPatchWriter writer, IPackedRegion region)
    {
        _writer = writer;
        _region = region;
    }

    /// <summary>Returns whether anything differed.</summary>
    public static bool Patch(IPatchWriter writer, IPackedRegion region, object[] before, object[] after)
    {
        var diff = new TreeDiff(writer, region);
        diff.PatchChildren(new(before), new(after));
        return diff._cursorDepth >= 0;
    }

    /// <summary>Writes a region and all that is in it as new nodes.</summary>
    public static void Write(INodeWriter writer, IPackedRegion region)
    {
        writer.BeginRegion(region.Id);
        foreach (var node in new PackedNodes(region.Show()))
        {
            Write(writer, region, node);
        }

        writer.EndNode();
    }

    private static void Write(INodeWriter writer, IPackedRegion region, PackedNode node)
    {
        if (node.Shape is { } shape)
        {
            if (shape.Listeners.Length > 0 && node.Handle == 0)
            {
                node.Handle = region.NewHandle();
            }

            writer.BeginElement(node);
            foreach (var child in node.Children)
            {
                Write(writer, region, child);
            }

            writer.EndNode();
        }
        else if (node.Text is { } text)
        {
            writer.Text(text);
        }
        else
        {
            Write(writer, node.Region!);
        }
    }

    private void PatchChildren(PackedNodes before, PackedNodes after)
    {
        if (ChildPairing.PairsInPlace(before, after))
        {
            for (var i = 0; before.MoveNext() && after.MoveNext(); i++)
            {
                PatchNode(i, before.Current, after.Current);
            }

            return;
        }

        var (olds, news) = (before.ToList(), after.ToList());
        var sources = ChildPairing.Pair(olds, news);
        Rearrange(sources, news);
        for (var i = 0; i < sources.Length; i++)
        {
            if (sources[i] != ChildPairing.New)
            {
                PatchNode(i, olds[sources[i]], news[i]);
            }
        }
    }

    private void Rearrange(int[] sources, List<PackedNode> news)
    {
        var staying = ChildPairing.Staying(sources);
        AtCursor().BeginChildren();
        for (var i = 0; i < sources.Length; i++)
        {
            if (staying[i])
            {
                var first = i;
                while (i + 1 < sources.Length && staying[i + 1] && sources[i + 1] == sources[i] + 1)
                {
                    i++;
                }

                _writer.Keep(sources[first], i - first + 1);
            }
            else if (sources[i] == ChildPairing.New)
            {
                Write(_writer, _region, news[i]);
            }
            else
            {
                _writer.Move(sources[i]);
            }
        }

        _writer.EndChildren();
    }

    private void PatchNode(int index, PackedNode before, PackedNode after)
    {
        if (after.Text is { } text)
        {
            if (text != before.Text)
            {
                AtCursor().SetText(index, text);
            }
        }
        else if (after.Shape is not null && !after.IsSharedWith(before))
        {
            _path.Add(index);
            PatchAttributes(before, after);
            PatchListeners(before, after);
            PatchChildren(before.Children, after.Children);
            _path.RemoveAt(_path.Count - 1);
            _sharedDepth = Math.Min(_sharedDepth, _path.Count);
        }
    }

    private void PatchAttributes(PackedNode before, PackedNode after)
    {
        var sameNames = before.Shape == after.Shape;
        var names = after.Shape!.AttributeNames;
        for (var i = 0; i < names.Length; i++)
        {
            if (after.AttributeValue(i) != (sameNames ? before.AttributeValue(i) : before.Attribute(names[i])))
            {
                AtCursor().SetAttribute(names[i], after.AttributeValue(i));
            }
        }

        foreach (var name in sameNames ? [] : before.Shape!.AttributeNames)
        {
            if (!names.Contains(name))
            {
                AtCursor().SetAttribute(name, null);
            }
        }
    }

    private void PatchListeners(PackedNode before, PackedNode after)
    {
        var listeners = after.Shape!.Listeners;
        if (listeners.Length > 0)
        {
            after.Handle = before.Handle is > 0 and var handle ? handle : _region.NewHandle();
        }

        if (before.Shape != after.Shape && !listeners.SequenceEqual(before.Shape!.Listeners))
        {
            AtCursor().SetListeners(after.Handle, listeners);
        }
    }

    private IPatchWriter AtCursor()
    {
        if (_cursorDepth < 0)
        {
            _writer.EnterRegion(_region.Id);
            _cursorDepth = 0;
        }

        for (; _cursorDepth > _sharedDepth; _cursorDepth--)
        {
            _writer.Ascend();
        }

        for (; _cursorDepth < _path.Count; _cursorDepth++)
        {
            _writer.Descend(_path[_cursorDepth]);
        }

        _sharedDepth = _cursorDepth;
        return _writer;
    }
}
