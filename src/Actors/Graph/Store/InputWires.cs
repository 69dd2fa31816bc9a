using System.Runtime.InteropServices;

namespace ActorReactive.Graph.Store;

/// <summary>
/// A derived value's wires, one on each input. They refer to it weakly and are taken down once it has been collected, so
/// a long-lived variable keeps nothing of the values that once read it. Used under the timeline's lock.
/// </summary>
internal sealed class InputWires(CachedNode node)
{
    private WeakGCHandle<CachedNode> _node = new(node, trackResurrection: true);
    private Wire[] _wires = [];

    ~InputWires()
    {
        lock (Timeline.Gate)
        {
            // Another finalizer may have revived the value, which can then no longer count on being told.
            if (_node.TryGetTarget(out var revived) && revived.TryExpire(Timeline.Now + 1))
            {
                Tripwire.TripAll(revived, Timeline.Now + 1);
            }

            Array.ForEach(_wires, static wire => wire.Unset());
            _node.Dispose();
        }
    }

    public bool IsUsable => _node.IsAllocated;

    public void SetOn(Dependency[] inputs)
    {
        if (_wires.Length != inputs.Length)
        {
            for (var i = inputs.Length; i < _wires.Length; i++)
            {
                _wires[i].Unset();
            }

            Array.Resize(ref _wires, inputs.Length);
        }

        for (var i = 0; i < inputs.Length; i++)
        {
            var (wire, source) = (_wires[i] ??= new(_node), inputs[i].Source);
            if (!wire.IsSet || wire.SourceId != source.Id)
            {
                wire.Unset();
                wire.SetOn(source);
                wire.SourceId = source.Id;
            }
        }
    }

    private sealed class Wire(WeakGCHandle<CachedNode> node) : Tripwire
    {
        public long SourceId { get; set; }

        public override CachedNode? Dependent => node.TryGetTarget(out var target) ? target : null;
    }
}
