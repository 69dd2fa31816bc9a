using System.Globalization;
using System.Text.Json;
using ActorReactive.Features.Resume;
using ActorReactive.Web.Wire;

namespace ActorReactive.Benchmarks;

/// <summary>Applies ActorReactive's frames to a tree, as src/Web/Client/patching/patch.js and build.js do.</summary>
internal sealed class FramePatcher
{
    private readonly Dictionary<long, Node> _regions = [];
    private readonly List<(string Tag, string[] Attributes, bool Listens)> _shapes = [];
    private int _lastRegion;

    public Node Root { get; private set; } = new();

    public string? Checkpoint { get; private set; }

    /// <summary>Returns whether the server waits for the acknowledgement.</summary>
    public bool Apply(JsonElement frame)
    {
        _shapes.Clear();
        var (cursor, isAwaited) = (Root, false);
        var items = frame.EnumerateArray();
        Next(ref items);
        Next(ref items);
        while (items.MoveNext())
        {
            switch ((OpCode)items.Current.GetInt32())
            {
                case OpCode.Region: cursor = _regions[Next(ref items).GetInt32()]; break;
                case OpCode.Descend: cursor = cursor.Children[Next(ref items).GetInt32()]; break;
                case OpCode.Ascend: cursor = cursor.Parent!; break;
                case OpCode.Attribute: cursor[Next(ref items).GetString()!] = Next(ref items).GetString(); break;
                case OpCode.Text: cursor.Children[Next(ref items).GetInt32()].Text = Next(ref items).GetString(); break;
                case OpCode.Children: Rearrange(cursor, Next(ref items)); break;
                case OpCode.Running or OpCode.Finished: Next(ref items); break;
                case OpCode.Command: Obey(Next(ref items).GetString()!, Next(ref items)); break;
                case OpCode.AcknowledgeNow: isAwaited = true; break;
                case OpCode.Listeners:
                    cursor.Handle = Next(ref items).GetInt32();
                    Next(ref items);
                    break;
                case OpCode.Reset:
                    Next(ref items);
                    _regions.Clear();
                    Root = Build(Next(ref items));
                    break;
                default: throw new InvalidOperationException($"A frame has the unknown instruction {items.Current}.");
            }
        }

        return isAwaited;
    }

    private static JsonElement Next(ref JsonElement.ArrayEnumerator items) => items.MoveNext() ? items.Current : throw new InvalidOperationException("A frame ends early.");

    private void Obey(string command, JsonElement argument)
    {
        if (command == "keep")
        {
            Checkpoint = argument[0].GetString();
        }
        else if (command == "notice")
        {
            throw new InvalidOperationException($"The page shows the notice {argument}");
        }
    }

    private void Rearrange(Node node, JsonElement code)
    {
        Node[] old = [.. node.Children];
        Array.ForEach(old, child => child.Parent = null);
        node.Children.Clear();
        for (var steps = code.EnumerateArray(); steps.MoveNext();)
        {
            if (steps.Current.ValueKind != JsonValueKind.Number)
            {
                node.Add(Build(steps.Current));
                continue;
            }

            var index = steps.Current.GetInt32();
            foreach (var child in index < 0 ? old.AsSpan(~index, 1) : old.AsSpan(index, Next(ref steps).GetInt32()))
            {
                node.Add(child);
            }
        }

        Array.ForEach(Array.FindAll(old, child => child.Parent is null), Forget);
    }

    private void Forget(Node node)
    {
        if (_regions.GetValueOrDefault(node.Handle) == node)
        {
            _regions.Remove(node.Handle);
        }

        node.Children.ForEach(Forget);
    }

    private Node Build(JsonElement code)
    {
        if (code.ValueKind == JsonValueKind.String)
        {
            return new() { Text = code.GetString() };
        }

        var items = code.EnumerateArray();
        var head = Next(ref items);
        var node = head.ValueKind switch
        {
            JsonValueKind.String => BuildRegion(_lastRegion + int.Parse(head.GetString()!, CultureInfo.InvariantCulture)),
            JsonValueKind.Number when head.GetInt32() < 0 => BuildRegion(-head.GetInt32()),
            _ => BuildElement(head, ref items),
        };
        while (items.MoveNext())
        {
            node.Add(Build(items.Current));
        }

        return node;
    }

    private Node BuildRegion(int id) => _regions[_lastRegion = id] = new() { Handle = id };

    private Node BuildElement(JsonElement shape, ref JsonElement.ArrayEnumerator items)
    {
        if (shape.ValueKind == JsonValueKind.Array)
        {
            _shapes.Add((shape[0].GetString()!, [.. shape[1].EnumerateArray().Select(name => name.GetString()!)], shape[2].GetArrayLength() > 0));
        }

        var (tag, attributes, listens) = shape.ValueKind == JsonValueKind.Array ? _shapes[^1] : _shapes[shape.GetInt32()];
        var node = new Node { Tag = tag };
        foreach (var name in attributes)
        {
            node[name] = Next(ref items).GetString();
        }

        node.Handle = listens ? Next(ref items).GetInt32() : 0;
        return node;
    }
}
