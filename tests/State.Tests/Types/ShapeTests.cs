namespace ActorReactive.State.Tests.Types;

[Collection(nameof(Restart))]
public sealed class ShapeTests : Rig
{
    [Fact]
    public async Task Every_shape_comes_back_equal_from_both_stores_or_is_refused_if_it_would_not()
    {
        var random = new Random(14);
        Shape[] leaves = [.. Shape.Kept, .. Shape.Lost];
        Shape[] shapes =
        [
            .. leaves,
            .. Enumerable.Range(0, Shape.Wrappers).SelectMany(kind => new[] { Shape.Kept[1].Wrap(kind), Shape.Lost[0].Wrap(kind) }),
            .. Enumerable.Range(0, 100).Select(_ => Enumerable.Range(0, random.Next(1, 4)).Aggregate(leaves[random.Next(leaves.Length)], (shape, _) => shape.Wrap(random.Next(Shape.Wrappers)))),
        ];
        var first = await StartAsync();
        var writer = new Writer(first, random);
        foreach (var shape in shapes)
        {
            await shape.VisitAsync(writer);
        }

        await first.DisposeAsync();
        var second = await StartAsync();
        foreach (var check in writer.Checks)
        {
            await check(second);
        }

        Assert.True(writer.Faults.Count == 0, string.Join('\n', writer.Faults));
        Assert.Equal(shapes.Length, writer.Checks.Count);
    }

    private sealed class Writer(TestNode node, Random random) : IShapeVisitor
    {
        public List<Func<TestNode, Task>> Checks { get; } = [];

        public List<string> Faults { get; } = [];

        public async Task VisitAsync<T>(Shape<T> shape)
        {
            var (key, value) = (Checks.Count, shape.Make(random));
            var expected = shape.IsLossy ? "nothing" : shape.Print(value);
            var refusal = await Record.ExceptionAsync(() => node.State.Dictionary<int, T>("shapes").SetAsync(key, value));
            if (shape.IsLossy ? refusal is not SharedStateException { IsOutcomeUnknown: false } : refusal is not null)
            {
                Faults.Add($"{typeof(T)}: {refusal?.Message ?? "was not refused"}");
            }

            var checkpoint = await new Restart(node.Runtime).RunAsync<Positional<T>>(null, variable => variable.Set(new(value)));
            Checks.Add(async later =>
            {
                var shared = later.State.Dictionary<int, T>("shapes");
                await shared.LoadAsync();
                Expect("shared state", shared.TryGetValue(key, out var stored) ? shape.Print(stored) : "nothing");
                await new Restart(later.Runtime).RunAsync<Positional<T>>(checkpoint, variable => Expect("a checkpoint", variable.Get() is { } held ? shape.Print(held.Value) : "nothing"));
            });

            void Expect(string store, string actual) => Faults.AddRange(actual == expected ? [] : [$"{typeof(T)}: {store} gave {actual} for {expected}"]);
        }
    }
}
