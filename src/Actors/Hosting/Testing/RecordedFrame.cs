using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Dom.Events;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Hosting.Testing;

/// <summary>A frame kept as steps for a <see cref="MirrorTree"/>, in place of bytes for a socket.</summary>
internal sealed class RecordedFrame(int number, int lastEvent) : Frame, IFrameWriter
{
    private readonly List<Action<MirrorTree>> _steps = [];

    public int Number => number;

    public int LastEvent => lastEvent;

    public List<BrowserCommand> Commands { get; } = [];

    public List<(int Sequence, bool Finished)> Handlers { get; } = [];

    public bool IsWholePage { get; private set; }

    /// <summary>The number of steps in the patch.</summary>
    public override int Size => _steps.Count;

    public void ApplyTo(MirrorTree tree) => _steps.ForEach(step => step(tree));

    public void EnterRegion(int id) => _steps.Add(tree => tree.EnterRegion(id));

    public void Descend(int index) => _steps.Add(tree => tree.Descend(index));

    public void Ascend() => _steps.Add(tree => tree.Ascend());

    public void SetAttribute(string name, string? value) => _steps.Add(tree => tree.SetAttribute(name, value));

    public void SetListeners(int handle, ListenerKind[] listeners) => _steps.Add(tree => tree.SetListeners(handle, listeners));

    public void SetText(int index, string text) => _steps.Add(tree => tree.SetText(index, text));

    public void BeginChildren() => _steps.Add(tree => tree.BeginChildren());

    public void Keep(int oldIndex, int count) => _steps.Add(tree => tree.Keep(oldIndex, count));

    public void Move(int oldIndex) => _steps.Add(tree => tree.Move(oldIndex));

    public void EndChildren() => _steps.Add(tree => tree.EndChildren());

    public void Text(string text) => _steps.Add(tree => tree.Create(null, text));

    public void BeginElement(PackedNode element)
    {
        var shape = element.Shape!;
        _steps.Add(tree => tree.Create(shape.TagName, null));
        for (var i = 0; i < shape.AttributeNames.Length; i++)
        {
            SetAttribute(shape.AttributeNames[i], element.AttributeValue(i));
        }

        SetListeners(element.Handle, shape.Listeners);
    }

    public void BeginRegion(int id) => _steps.Add(tree => tree.Create(null, null, id));

    public void EndNode() => Ascend();

    public void Reset(bool samePage)
    {
        IsWholePage = true;
        _steps.Add(tree => tree.Reset());
    }

    public void Progress(int sequence, bool finished) => Handlers.Add((sequence, finished));

    public void Command(BrowserCommand command) => Commands.Add(command);

    // The driver acknowledges every frame at once anyway.
    public void RequestAcknowledgement()
    {
    }

    public Frame Finish() => this;
}
