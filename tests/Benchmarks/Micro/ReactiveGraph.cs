namespace ActorReactive.Benchmarks;

/// <summary>A shape as variables, derived values and loops.</summary>
internal sealed class ReactiveGraph
{
    private readonly ReactiveRuntime _runtime;
    private readonly Shape _shape;
    private readonly ReactiveVariable<int>[] _sources;
    private readonly int[] _seen;
    private readonly Action _write;
    private int _writes;

    public ReactiveGraph(ReactiveRuntime runtime, Shape shape)
    {
        (_runtime, _shape, _seen, _write) = (runtime, shape, new int[shape.Watched.Count], Write);
        _sources = [.. Enumerable.Range(0, shape.Sources).Select(source => new ReactiveVariable<int>(shape.ValueOf(source, 0)))];
        var derived = new DerivedValue<int>[shape.Derived.Count];
        Func<int, int> read = node => node < _sources.Length ? _sources[node].Get() : derived[node - _sources.Length].Get();
        foreach (var (i, formula) in shape.Derived.Index())
        {
            derived[i] = new(() => formula(read));
        }

        foreach (var (i, node) in shape.Watched.Index())
        {
            runtime.Autorun(() => _seen[i] = read(node));
        }
    }

    public Task WriteAndSettleAsync()
    {
        _writes++;
        ReactiveScope.Batch(_write);
        return _runtime.AfterFlushAsync();
    }

    public void Check()
    {
        var values = _shape.Solve(_writes);
        if (!_seen.SequenceEqual(_shape.Watched.Select(node => values[node])))
        {
            throw new InvalidOperationException($"After {_writes} writes, an effect has seen a wrong value.");
        }
    }

    private void Write()
    {
        for (var source = 0; source < _sources.Length; source++)
        {
            _sources[source].Set(_shape.ValueOf(source, _writes));
        }
    }
}
