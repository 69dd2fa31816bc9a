using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace ActorReactive.State.Tests.Types;

// Ordinary ways to write a type, each around any other. Value is how a test looks inside.
internal readonly struct Money(decimal a)
{
    public decimal Amount { get; } = a;

    public Money Negated => new(-Amount);
}

internal readonly struct OrderId(int value)
{
    private readonly int _v = value;

    public override string ToString() => $"order {_v}";
}

internal record Pay(int Amount);

internal sealed record Card(int Amount, string Number) : Pay(Amount);

[JsonDerivedType(typeof(Circle), "circle")]
[JsonDerivedType(typeof(Square), "square")]
internal abstract record Figure;

internal sealed record Circle(int Radius) : Figure;

internal sealed record Square(int Side) : Figure;

internal sealed class Basket : List<int>
{
    public string Owner { get; set; }
}

internal sealed class Scaled(int cents)
{
    public int Cents { get; } = cents + 1;
}

internal sealed class Tagged
{
    public HashSet<string> Tags { get; } = new(StringComparer.OrdinalIgnoreCase);
}

internal sealed class Status
{
    public static readonly Status Open = new("open");
    public static readonly Status Closed = new("closed");

    private Status(string name) => Name = name;

    public string Name { get; }
}

[InlineArray(2)]
internal struct Pair
{
    private int _first;
}

internal sealed class Row
{
    public ReactiveVariable<bool> Done { get; } = new(true);
}

/// <summary>Its constructor ties a view and a handler to its list.</summary>
internal sealed class Watched
{
    private readonly ObservableCollection<int> _items = [];

    public Watched()
    {
        Items = new(_items);
        _items.CollectionChanged += (_, _) => Heard = true;
    }

    public ReadOnlyObservableCollection<int> Items { get; }

    [JsonIgnore]
    public bool Heard { get; set; }

    public Watched With(int item)
    {
        Heard = false;
        _items.Add(item);
        return this;
    }
}

internal sealed class Detached
{
    private readonly List<int> _items = [];

    public Detached(int seed) => (Items, _) = (_items, seed);

    public IReadOnlyList<int> Items { get; }
}

/// <summary>Its constructor works out members that cannot be read.</summary>
internal sealed class Indexed(int[] numbers)
{
    private readonly Lazy<int> _sum = new(numbers.Sum);

    public int[] Numbers { get; } = numbers;

    public ILookup<bool, int> ByParity { get; } = numbers.ToLookup(int.IsEvenInteger);

    public Positional<IComparable> First { get; } = new(numbers[0]);

    public int Sum => _sum.Value;
}

internal sealed record Positional<T>(T Value);

internal readonly record struct Strong<T>(T Value);

internal readonly struct Immutable<T>(T given)
{
    public T Value { get; } = given;
}

internal sealed class Captured<T>(T given)
{
    public T Value => given;
}

internal sealed class GetOnlyList<T>
{
    public List<T> Items { get; } = [];
}

internal sealed class PrivateSetter<T>
{
    public T Value { get; private set; }

    public PrivateSetter<T> With(T value)
    {
        Value = value;
        return this;
    }
}

internal sealed class Hidden<T>
{
    private readonly T _value;

    private Hidden(T value) => _value = value;

    public static Hidden<T> Of(T value) => new(value);

    public T Reveal() => _value;
}

internal sealed class Guarded<T>
{
    private readonly Lock _gate = new();
    private readonly List<T> _items = [];

    public event Action Changed;

    public IEnumerable<T> Items => _items.AsReadOnly();

    public T First => _items[0];

    public void Add(T item)
    {
        lock (_gate)
        {
            _items.Add(item);
        }

        Changed?.Invoke();
    }
}

internal sealed class View<T>
{
    private readonly Queue<T> _items = new();

    public IReadOnlyCollection<T> Items => _items;

    public void Add(T item) => _items.Enqueue(item);
}

internal class Entity<T>
{
    public T Value { get; protected set; }

    public override bool Equals(object obj) => obj is Entity<T>;

    public override int GetHashCode() => 0;
}

internal sealed class WithExtras<T> : Entity<T>
{
    private string _description;

    public WithExtras()
    {
    }

    public WithExtras(T value) => Value = value;

    [JsonIgnore]
    public Action Callback { get; set; }

    [JsonIgnore]
    public Guid Scratch { get; } = Guid.NewGuid();

    public Type Kind => GetType();

    public string Description => _description ??= typeof(T).Name;
}
