using System.Collections;
using System.Globalization;
using ActorReactive.Data.Values;

namespace ActorReactive.Data.Plans;

/// <summary>A plan with all its values. Readers share an answer only if their questions are equal. Immutable.</summary>
internal sealed class Question : IEquatable<Question>
{
    private const int MaxObjectSize = 2000;
    private const int MaxCollectionSize = 1_000_000;

    private readonly Fingerprint[] _values;
    private readonly int _hash;

    /// <param name="plan">The plan.</param>
    /// <param name="parameters">Its values. A lazy sequence among them is replaced by its items.</param>
    public Question(QueryPlan plan, Dictionary<string, object?> parameters)
    {
        Plan = plan;
        Culture = plan.UsesCulture ? (CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture) : (CultureInfo.InvariantCulture, CultureInfo.InvariantCulture);
        _values = new Fingerprint[parameters.Count];
        var (hash, i) = (HashCode.Combine(plan, Culture.Format.Name), 0);
        foreach (var name in parameters.Keys)
        {
            // Setting a key that is there does not end the enumeration.
            var value = parameters[name] = Settle(parameters[name], plan.ParameterTypes.GetValueOrDefault(name));
            _values[i] = Fingerprint.Of(value, value is IEnumerable ? MaxCollectionSize : MaxObjectSize) ?? Fingerprint.OfIdentity(value!);
            hash = HashCode.Combine(hash, _values[i++]);
        }

        _hash = hash;
    }

    public QueryPlan Plan { get; }

    /// <summary>The cultures that the projection runs in.</summary>
    public (CultureInfo Format, CultureInfo Text) Culture { get; }

    /// <summary>Copies the values that this was made from, since the reader may change a list or an object that it captured.</summary>
    public Dictionary<string, object?> Freeze(Dictionary<string, object?> parameters)
    {
        var copy = new DeepCopy();
        return parameters.Zip(_values).ToDictionary(pair => pair.First.Key, pair => pair.Second.HoldsService ? pair.First.Value : copy.Of(pair.First.Value));
    }

    /// <summary>The position of the first value that differs from that of another question with the same plan.</summary>
    public int FirstDifference(Question other) => _values.Zip(other._values).TakeWhile(pair => pair.First.Equals(pair.Second)).Count();

    /// <inheritdoc cref="Fingerprint.FollowsClock"/>
    public bool FollowsClock(Question earlier, TimeSpan most) =>
        Plan == earlier.Plan && Culture.Equals(earlier.Culture) && _values.Zip(earlier._values).All(pair => pair.First.FollowsClock(pair.Second, most));

    public bool Equals(Question? other) => other is not null && _hash == other._hash && Plan == other.Plan && Culture.Equals(other.Culture) && _values.AsSpan().SequenceEqual(other._values);

    public override bool Equals(object? obj) => Equals(obj as Question);

    public override int GetHashCode() => _hash;

    // A sequence that is lazy or reactive is read now, in the reader's run, so that the reader depends on its items.
    private static object? Settle(object? value, Type? declared)
    {
        if (value is not IEnumerable items || value is string or IQueryable || (ObjectShape.Of(value).Kind == ShapeKind.Collection && !value.GetType().IsNested))
        {
            return value;
        }

        var item = value.GetType().GetInterfaces().FirstOrDefault(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IEnumerable<>))?.GenericTypeArguments;
        var list = item is null ? null : typeof(List<>).MakeGenericType(item);
        return list?.IsAssignableTo(declared) == true ? Activator.CreateInstance(list, items)
            : value.GetType().Assembly != typeof(Page).Assembly ? value
            : throw new LiveQueryException($"A live query cannot use a {value.GetType().Name.Split('`')[0]} as it is. Copy it first, with ToList() or ToDictionary(), and capture the copy.");
    }
}
