using System.Buffers.Binary;
using System.Text;
using ActorReactive.Pages.Protocol;
using Microsoft.AspNetCore.Components.RenderTree;

#pragma warning disable BL0006 // The numbers of the edit and frame types are part of the protocol that this class reads.

namespace ActorReactive.Benchmarks;

/// <summary>
/// Applies Blazor's render batches to a tree. A batch ends with the offsets of its five tables: the changed
/// components, the frames that their edits refer to, two of disposed ids, and the strings.
/// </summary>
internal sealed class BatchPatcher
{
    private const int EditSize = 16;
    private const int FrameSize = 20;

    private readonly Dictionary<int, Node> _components = [];
    private ReadOnlyMemory<byte> _batch;

    public Node Root { get; } = new();

    /// <summary>Reads a length of seven bits a byte, and says where what it measures starts.</summary>
    public static (int Start, int Length) LengthAt(ReadOnlySpan<byte> bytes, int at)
    {
        for (int length = 0, shift = 0; ; shift += 7)
        {
            length |= (bytes[at] & 0x7f) << shift;
            if (bytes[at++] < 0x80)
            {
                return (at, length);
            }
        }
    }

    public void Apply(ReadOnlyMemory<byte> batch)
    {
        _batch = batch;
        var components = Table(0);
        for (var i = 1; i <= Int(components); i++)
        {
            var diff = Int(components + (4 * i));
            if (!_components.TryGetValue(Int(diff), out var component))
            {
                Root.Add(component = _components[Int(diff)] = new());
            }

            Edit(component, diff + 8, Int(diff + 4));
        }
    }

    private void Edit(Node cursor, int firstEdit, int count)
    {
        List<(Node Child, int To)>? moves = null;
        for (var edit = firstEdit; edit < firstEdit + (count * EditSize); edit += EditSize)
        {
            var (sibling, argument) = (Int(edit + 4), Int(edit + 8));
            switch ((RenderTreeEditType)Int(edit))
            {
                case RenderTreeEditType.PrependFrame: Build(cursor, ref sibling, argument); break;
                case RenderTreeEditType.SetAttribute: SetAttribute(cursor.Children[sibling], Frame(argument)); break;
                case RenderTreeEditType.RemoveAttribute: cursor.Children[sibling][Text(edit + 12)!] = null; break;
                case RenderTreeEditType.UpdateText: cursor.Children[sibling].Text = Text(Frame(argument) + 4); break;
                case RenderTreeEditType.StepIn: cursor = cursor.Children[sibling]; break;
                case RenderTreeEditType.StepOut: cursor = cursor.Parent!; break;
                case RenderTreeEditType.PermutationListEntry: (moves ??= []).Add((cursor.Children[sibling], argument)); break;
                case RenderTreeEditType.RemoveFrame:
                    cursor.Children[sibling].Parent = null;
                    cursor.Children.RemoveAt(sibling);
                    break;
                case RenderTreeEditType.PermutationListEnd:
                    foreach (var (child, to) in moves!)
                    {
                        cursor.Children[to] = child;
                    }

                    moves = null;
                    break;
                default: throw new InvalidOperationException($"A render batch has the unexpected edit {Int(edit)}.");
            }
        }
    }

    /// <summary>Inserts what a frame stands for, and returns the index of the frame after its subtree.</summary>
    private int Build(Node parent, ref int position, int index)
    {
        var frame = Frame(index);
        switch ((RenderTreeFrameType)Int(frame))
        {
            case RenderTreeFrameType.Element:
                var (element, first) = (new Node { Tag = Text(frame + 8) }, 0);
                parent.Insert(position++, element);
                return BuildChildren(element, ref first, index);
            case RenderTreeFrameType.Region:
                return BuildChildren(parent, ref position, index);
            case RenderTreeFrameType.Component:
                parent.Insert(position++, _components[Int(frame + 8)] = new());
                return index + Int(frame + 4);
            case RenderTreeFrameType.Attribute: SetAttribute(parent, frame); break;
            case RenderTreeFrameType.Text: parent.Insert(position++, new() { Text = Text(frame + 4) }); break;

            // Markup is constant, so nothing that a measure checks is in it.
            case RenderTreeFrameType.Markup: parent.Insert(position++, new()); break;
        }

        return index + 1;
    }

    private int BuildChildren(Node parent, ref int position, int index)
    {
        var end = index + Int(Frame(index) + 4);
        for (index++; index < end;)
        {
            index = Build(parent, ref position, index);
        }

        return end;
    }

    private void SetAttribute(Node element, int frame)
    {
        if (BinaryPrimitives.ReadInt64LittleEndian(_batch.Span[(frame + 12)..]) is not 0 and var handler)
        {
            element.Handle = handler;
        }
        else
        {
            element[Text(frame + 4)!] = Text(frame + 8);
        }
    }

    private int Int(int at) => BinaryPrimitives.ReadInt32LittleEndian(_batch.Span[at..]);

    private int Table(int number) => Int(_batch.Length - 20 + (4 * number));

    private int Frame(int index) => Table(1) + 4 + (index * FrameSize);

    private string? Text(int at)
    {
        if (Int(at) < 0)
        {
            return null;
        }

        var (start, length) = LengthAt(_batch.Span, Int(Table(4) + (4 * Int(at))));
        return Encoding.UTF8.GetString(_batch.Span.Slice(start, length));
    }
}
