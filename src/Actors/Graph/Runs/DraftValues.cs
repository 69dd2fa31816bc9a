using System.Runtime.InteropServices;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>The derived values that a batch has read since its first write. A further write drops those that it affects, and no others.</summary>
internal sealed class DraftValues
{
    private readonly Dictionary<Source, (Reading Reading, ReactiveScope? TakenBy)> _readings = [];
    private readonly Dictionary<Source, List<DerivedNode>> _dependents = [];
    private readonly List<Source> _dropping = [];

    public bool TryFind(Source node, out Reading reading)
    {
        var isKnown = _readings.TryGetValue(node, out var known);
        reading = known.Reading;
        return isKnown;
    }

    /// <summary>What a draft read, unless this scope has been given that before.</summary>
    public Dependency[]? TakeInputs(Source node, ReactiveScope scope)
    {
        var known = _readings.GetValueOrDefault(node);
        if (known.Reading.Inputs is null || known.TakenBy == scope)
        {
            return null;
        }

        _readings[node] = (known.Reading, scope);
        return known.Reading.Inputs;
    }

    public void Add(DerivedNode node, in Reading reading, Dependency[] inputs)
    {
        _readings[node] = (reading, null);
        foreach (var (input, _) in node.Whole is null ? inputs : [])
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(_dependents, input, out _) ??= new(1)).Add(node);
        }
    }

    public void Drop(VariableNode variable, object before, object after)
    {
        _dropping.Add(variable);
        variable.FindChangedParts(before, after, _dropping);
        for (var i = 0; i < _dropping.Count; i++)
        {
            _readings.Remove(_dropping[i]);
            if (_dependents.Remove(_dropping[i], out var dependents))
            {
                _dropping.AddRange(dependents);
            }
        }

        _dropping.Clear();
    }
}
