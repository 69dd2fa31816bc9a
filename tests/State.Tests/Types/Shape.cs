using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;

namespace ActorReactive.State.Tests.Types;

/// <summary>A type, a way to make its values, and a way to print all that matters of one which owes nothing to the codec.</summary>
internal abstract class Shape
{
    public const int Wrappers = 24;

    public static readonly Shape[] Kept =
    [
        Of(random => random.NextInt64()), Of(random => $"<é\"\0{random.Next()}😀"), Of(random => random.Next(2) == 0 ? double.NaN : random.NextDouble()), Of(random => random.Next() / 100m),
        Of(random => (DayOfWeek)random.Next(9)), Of(random => (FileShare)random.Next(8)), Of(random => random.Next(2) == 0 ? (int?)null : 1), Of(random => (char)random.Next(0xD000)),
        Of(random => new DateTime(random.NextInt64(1L << 60), DateTimeKind.Utc), time => $"{time:O}"), Of(random => new DateTimeOffset(1L << 59, TimeSpan.FromHours(random.Next(9))), time => $"{time:O}"),
        Of(random => new DateOnly(2000, 1, random.Next(1, 30))), Of(random => new TimeSpan(random.NextInt64())), Of(random => new Guid(random.Next(), 1, 2, new byte[8])), Of(random => (Int128)random.NextInt64() << 40),
        Of(random => BigInteger.Pow(-random.Next(), 7)), Of(random => new Complex(random.Next(), 2)), Of(random => new IPAddress(random.Next())), Of(random => new Uri($"https://a.example/#{random.Next()}"), uri => uri.OriginalString),
        Of(random => BitConverter.GetBytes(random.Next()), Convert.ToHexString), Of<JsonNode>(random => new JsonObject { ["a"] = random.Next() }, node => node.ToJsonString()),
        Of(random => new Money(random.Next() / 100m), money => $"{money.Amount}"), Of(random => new OrderId(random.Next())), Of<Figure>(random => random.Next(2) == 0 ? new Circle(random.Next()) : new Square(2)),
        Of(random => new Tagged { Tags = { $"a{random.Next()}" } }, tagged => $"{tagged.Tags.Single()} {tagged.Tags.Contains(tagged.Tags.Single().ToUpperInvariant())}"),
        Of(random => ImmutableHashSet.Create(random.Next(), 1, 2), set => string.Join(',', set.Order())), Of(random => new[] { random.Next(), 1 }.ToFrozenSet(), set => string.Join(',', set.Order())),
        Of(random => new Watched().With(random.Next()), watched => $"{watched.Items[0]} {watched.With(7).Items[^1]} {watched.Heard}"), Of(random => new Version(1, random.Next())),
    ];

    public static readonly Shape[] Lost =
    [
        Lose<Pay>(random => new Card(random.Next(), "4242")), Lose<object>(random => random.Next()), Lose<IComparable>(random => random.Next()), Lose<Func<int>>(random => random.Next),
        Lose(_ => new HashSet<string>(["a"], StringComparer.OrdinalIgnoreCase)), Lose<IDictionary<string, int>>(_ => new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }),
        Lose(_ => new SortedSet<int>([1, 2], Comparer<int>.Create((one, other) => other - one))), Lose(_ => new Basket { Owner = "a" }), Lose(random => new Scaled(random.Next(9))),
        Lose(_ => "😀"[..1]), Lose(_ => new StringBuilder("text")), Lose(_ => new int[1, 1]), Lose<List<int>>(_ => new Basket()),
        Lose(_ => Status.Open), Lose(_ => default(Pair)), Lose(_ => new Row()), Lose(_ => new Detached(1)), Lose(_ => new Lazy<int>(7)),
    ];

    /// <summary>Whether its values must be refused. All others must be kept.</summary>
    public bool IsLossy { get; private protected init; }

    public abstract Shape Wrap(int kind);

    public abstract Task VisitAsync(IShapeVisitor visitor);

    private static Shape<T> Of<T>(Func<Random, T> make, Func<T, string> print = null) => new(make, print ?? (value => Convert.ToString(value, CultureInfo.InvariantCulture)), isLossy: false);

    private static Shape<T> Lose<T>(Func<Random, T> make) => new(make, _ => "", isLossy: true);
}

internal interface IShapeVisitor
{
    Task VisitAsync<T>(Shape<T> shape);
}

internal sealed class Shape<T> : Shape
{
    public Shape(Func<Random, T> make, Func<T, string> print, bool isLossy) => (Make, Print, IsLossy) = (make, print, isLossy);

    public Func<Random, T> Make { get; }

    public Func<T, string> Print { get; }

    public override Task VisitAsync(IShapeVisitor visitor) => visitor.VisitAsync(this);

    // Each in a lambda, so that only the chosen type is ever made.
    public override Shape Wrap(int kind) => new Func<Shape>[Wrappers]
    {
        () => One(value => new Positional<T>(value), outer => outer.Value),
        () => One(value => new Strong<T>(value), outer => outer.Value),
        () => One<Strong<T>?>(value => new Strong<T>(value), outer => outer.Value.Value),
        () => One(value => new Immutable<T>(value), outer => outer.Value),
        () => One(value => new Captured<T>(value), outer => outer.Value),
        () => One(value => new PrivateSetter<T>().With(value), outer => outer.Value),
        () => One(Hidden<T>.Of, outer => outer.Reveal()),
        () => One(value => new WithExtras<T>(value) { Callback = () => { } }, outer => outer.Value),
        () => One(value => (1, value), outer => outer.value),
        () => Many(items => items, outer => outer),
        () => Many(items => Fill(new GetOnlyList<T>(), outer => outer.Items.Add, items), outer => outer.Items),
        () => Many(items => Fill(new Guarded<T>(), outer => outer.Add, items), outer => outer.Items),
        () => Many(items => Fill(new View<T>(), outer => outer.Add, items), outer => outer.Items),
        () => Many(items => new Stack<T>(items), outer => outer),
        () => Many(items => ImmutableStack.CreateRange(items), outer => outer),
        () => Many(items => new ConcurrentStack<T>(items), outer => outer),
        () => Many(items => ImmutableQueue.CreateRange(items), outer => outer),
        () => Many(items => items.ToImmutableArray(), outer => outer),
        () => Many(items => new ReadOnlyCollection<T>(items), outer => outer),
        () => Many<IReadOnlyList<T>>(items => [.. items], outer => outer),
        () => Many(items => items.Select(item => item), outer => outer),
        () => Many(items => items.Index().ToDictionary(item => $"key {item.Index}", item => item.Item), outer => outer.Values),
        () => Many(items => items.Index().ToImmutableDictionary(item => item.Index, item => item.Item), outer => outer.OrderBy(pair => pair.Key).Select(pair => pair.Value)),
        () => Many(items => items.Index().ToDictionary(item => new OrderId(item.Index), item => item.Item), outer => Enumerable.Range(0, outer.Count).Select(i => outer[new(i)])),
    }[kind]();

    private static TOuter Fill<TOuter>(TOuter outer, Func<TOuter, Action<T>> add, T[] items)
    {
        Array.ForEach(items, add(outer));
        return outer;
    }

    private Shape<TOuter> One<TOuter>(Func<T, TOuter> wrap, Func<TOuter, T> unwrap) => new(random => wrap(Make(random)), outer => $"({Print(unwrap(outer))})", IsLossy);

    private Shape<TOuter> Many<TOuter>(Func<T[], TOuter> wrap, Func<TOuter, IEnumerable<T>> unwrap) =>
        new(random => wrap([.. Enumerable.Range(0, random.Next(IsLossy ? 1 : 0, 4)).Select(_ => Make(random))]), outer => $"[{string.Join(' ', unwrap(outer).Select(Print))}]", IsLossy);
}
