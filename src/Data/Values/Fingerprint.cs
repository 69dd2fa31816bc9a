using System.Collections;
using System.Data.Common;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace ActorReactive.Data.Values;

/// <summary>
/// Everything that an object holds at one moment, as a flat list. It never asks the application's <c>Equals</c>, by which
/// two entities are often equal when only their keys are.
/// </summary>
internal sealed class Fingerprint : IEquatable<Fingerprint>
{
    private readonly List<object?> _tokens;
    private readonly int _hash;

    private Fingerprint(List<object?> tokens, bool holdsService)
    {
        (_tokens, HoldsService) = (tokens, holdsService);
        var hash = new HashCode();
        foreach (var token in tokens)
        {
            hash.Add(token is byte[] bytes ? bytes.Length : token?.GetHashCode() ?? 0);
        }

        _hash = hash.ToHashCode();
    }

    public int Size => _tokens.Count;

    public bool HoldsService { get; }

    /// <summary>Stands for the object itself, whatever it holds.</summary>
    public static Fingerprint OfIdentity(object value) => new([new Identity(value)], holdsService: true);

    /// <summary>Null if it would be larger than <paramref name="limit"/>.</summary>
    public static Fingerprint? Of(object? root, int limit)
    {
        if (root is null || ObjectShape.Of(root).Kind == ShapeKind.Leaf)
        {
            return new([Token(root)], holdsService: false);
        }

        List<object?> tokens = [];
        Stack<object?> work = new([root]);
        Dictionary<object, int> seen = new(ReferenceEqualityComparer.Instance);
        var holdsService = false;
        while (work.TryPop(out var value))
        {
            var shape = value is null ? null : ObjectShape.Of(value);
            if (shape is null or { Kind: ShapeKind.Leaf } || value is byte[])
            {
                tokens.Add(Token(value));
            }
            else if (shape.Kind == ShapeKind.Service)
            {
                tokens.Add(new Identity(value!));
                holdsService = true;
            }
            else if (shape.Kind != ShapeKind.Ignored && seen.TryAdd(value!, seen.Count))
            {
                var before = work.Count;
                PushParts(value!, shape, work);
                tokens.Add(value!.GetType());
                tokens.Add(work.Count - before);
            }
            else
            {
                tokens.Add(new Earlier(seen.GetValueOrDefault(value!, -1)));
            }

            if (tokens.Count + work.Count > limit)
            {
                return null;
            }
        }

        return new(tokens, holdsService);
    }

    public bool Equals(Fingerprint? other) => other is not null && _hash == other._hash && Matches(other, Same);

    /// <summary>Whether the only differences are times that are later here, by <paramref name="most"/> at most.</summary>
    public bool FollowsClock(Fingerprint earlier, TimeSpan most) =>
        Matches(earlier, (now, then) => Same(now, then) || (Advance(now, then) is { } advance && advance >= TimeSpan.Zero && advance <= most));

    public override bool Equals(object? obj) => Equals(obj as Fingerprint);

    public override int GetHashCode() => _hash;

    private static void PushParts(object value, ObjectShape shape, Stack<object?> work)
    {
        IEnumerable parts = shape.Kind switch
        {
            ShapeKind.Collection => (IEnumerable)value,
            ShapeKind.Delegate => ((Delegate)value).GetInvocationList().SelectMany(each => new[] { each.Method, each.Target }),
            ShapeKind.Parameter when value is DbParameter parameter => new[] { parameter.ParameterName, parameter.DbType, parameter.Value },
            _ => Array.ConvertAll(shape.Fields, field => field.GetValue(value)),
        };
        foreach (var part in parts)
        {
            work.Push(part);
        }
    }

    private static object? Token(object? leaf) => leaf switch
    {
        byte[] bytes => bytes.Clone(),
        Uri uri => uri.OriginalString,
        JsonElement json => json.ValueKind == JsonValueKind.Undefined ? null : json.GetRawText(),
        JsonDocument json => json.RootElement.GetRawText(),
        _ => leaf,
    };

    // Values that are equal and yet are shown differently count as different.
    private static bool Same(object? left, object? right) => (left, right) switch
    {
        (byte[] a, byte[] b) => a.AsSpan().SequenceEqual(b),
        (decimal a, decimal b) => a == b && a.Scale == b.Scale,
        (DateTime a, DateTime b) => a == b && a.Kind == b.Kind,
        (DateTimeOffset a, DateTimeOffset b) => a.EqualsExact(b),
        _ => Equals(left, right),
    };

    private static TimeSpan? Advance(object? now, object? then) => (now, then) switch
    {
        (DateTime a, DateTime b) => a - b,
        (DateTimeOffset a, DateTimeOffset b) => a - b,
        (TimeOnly a, TimeOnly b) => a - b,
        (TimeSpan a, TimeSpan b) => a - b,
        _ => null,
    };

    private bool Matches(Fingerprint other, Func<object?, object?, bool> same)
    {
        var matches = _tokens.Count == other._tokens.Count;
        for (var i = 0; matches && i < _tokens.Count; i++)
        {
            matches = same(_tokens[i], other._tokens[i]);
        }

        return matches;
    }

    private sealed record Earlier(int Position);

    private sealed record Identity(object Target)
    {
        public bool Equals(Identity? other) => ReferenceEquals(Target, other?.Target);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Target);
    }
}
