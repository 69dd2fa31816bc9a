namespace ActorReactive.Benchmarks;

/// <summary>A graph as data, so that the reactive version and the bare one have the very same edges. Nodes are numbered, sources first.</summary>
internal sealed class Shape(int sources)
{
    /// <summary>The workloads of the public js-reactivity-benchmark.</summary>
    public static readonly IReadOnlyDictionary<string, Func<Shape>> All = new Dictionary<string, Func<Shape>>
    {
        ["avoidable"] = Avoidable,
        ["broad"] = Broad,
        ["deep"] = Deep,
        ["diamond"] = Diamond,
        ["repeated"] = Repeated,
        ["triangle"] = Triangle,
        ["layers"] = Layers,
    };

    /// <summary>Computes a node, given the means to read another.</summary>
    public delegate int Formula(Func<int, int> read);

    public int Sources => sources;

    public List<Formula> Derived { get; } = [];

    /// <summary>The nodes that an effect reads.</summary>
    public List<int> Watched { get; } = [];

    public static int[] InputsOf(Formula formula)
    {
        HashSet<int> inputs = [];
        formula(node => inputs.Add(node) ? 1 : 0);
        return [.. inputs];
    }

    /// <summary>What a source holds after a number of writes. Four sources go back and forth between 1, 2, 3, 4 and 4, 3, 2, 1.</summary>
    public int ValueOf(int source, int writes) => sources == 1 ? writes : writes % 2 == 0 ? source + 1 : sources - source;

    /// <summary>Every node's value, worked out plainly.</summary>
    public List<int> Solve(int writes)
    {
        List<int> values = [.. Enumerable.Range(0, sources).Select(source => ValueOf(source, writes))];
        Derived.ForEach(formula => values.Add(formula(node => values[node])));
        return values;
    }

    private static Shape Avoidable()
    {
        var shape = new Shape(1);
        var first = shape.Plus(0, 0);
        return shape.Watch(shape.Plus(shape.Plus(shape.Plus(shape.Add(read => read(first) * 0), 1), 2), 3));
    }

    private static Shape Broad() => Enumerable.Range(0, 50).Aggregate(new Shape(1), (shape, k) => shape.Watch(shape.Plus(shape.Plus(0, k), 1)));

    private static Shape Deep()
    {
        var shape = new Shape(1);
        return shape.Watch(Enumerable.Range(0, 50).Aggregate(0, (last, _) => shape.Plus(last, 1)));
    }

    private static Shape Diamond()
    {
        var shape = new Shape(1);
        return shape.Watch(shape.Sum([.. Enumerable.Range(0, 5).Select(_ => shape.Plus(0, 1))]));
    }

    private static Shape Repeated()
    {
        var shape = new Shape(1);
        return shape.Watch(shape.Sum(new int[30]));
    }

    private static Shape Triangle()
    {
        var shape = new Shape(1);
        return shape.Watch(shape.Sum([0, .. Enumerable.Range(0, 9).Select(last => shape.Plus(last, 1))]));
    }

    private static Shape Layers()
    {
        var shape = new Shape(4);
        for (var layer = 0; layer < 1000; layer++)
        {
            var (a, b, c, d) = (4 * layer, (4 * layer) + 1, (4 * layer) + 2, (4 * layer) + 3);
            shape.Watch(shape.Plus(b, 0)).Watch(shape.Add(read => read(a) - read(c))).Watch(shape.Sum([b, d])).Watch(shape.Plus(c, 0));
        }

        return shape;
    }

    private int Add(Formula formula)
    {
        Derived.Add(formula);
        return sources + Derived.Count - 1;
    }

    private int Plus(int node, int amount) => Add(read => read(node) + amount);

    private int Sum(int[] nodes) => Add(read =>
    {
        var sum = 0;
        foreach (var node in nodes)
        {
            sum += read(node);
        }

        return sum;
    });

    private Shape Watch(int node)
    {
        Watched.Add(node);
        return this;
    }
}
