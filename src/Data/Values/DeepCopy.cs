using System.Collections;
using System.Reflection;

namespace ActorReactive.Data.Values;

/// <summary>Copies all that can be changed in some objects. What they share with each other, their copies share too.</summary>
internal sealed class DeepCopy
{
    private static readonly Func<object, object> Clone =
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!.CreateDelegate<Func<object, object>>();

    // A queue and not recursion, since a chain of rows can be longer than the stack.
    private readonly Queue<object> _unfilled = [];
    private readonly Dictionary<object, object> _copies = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<(object Copy, Action<object> Rehash)> _hashed = [];

    public static bool IsNeeded(object? value) => value is not null && !ObjectShape.Of(value).IsShareable;

    public object? Of(object? value)
    {
        var copy = Start(value);
        while (_unfilled.TryDequeue(out var next))
        {
            Fill(next);
        }

        // Inner ones first, since a key may compare by a collection that it holds.
        while (_hashed.TryPop(out var hashed))
        {
            hashed.Rehash(hashed.Copy);
        }

        return copy;
    }

    private object? Start(object? value)
    {
        if (!IsNeeded(value))
        {
            return value;
        }

        if (value is Delegate function)
        {
            return Delegate.Combine(Array.ConvertAll(function.GetInvocationList(), Retarget));
        }

        if (value is ValueType)
        {
            var box = Clone(value);
            Fill(box);
            return box;
        }

        if (!_copies.TryGetValue(value!, out var copy))
        {
            _copies[value!] = copy = Clone(value!);
            if (copy is Array || ObjectShape.Of(copy).FieldsToCopy.Length > 0)
            {
                _unfilled.Enqueue(copy);
            }
        }

        return copy;
    }

    // A compiled expression has no declaring type, and cannot be bound again.
    private Delegate Retarget(Delegate function) =>
        function.Method.DeclaringType is not null && IsNeeded(function.Target) ? function.Method.CreateDelegate(function.GetType(), Start(function.Target)) : function;

    private void Fill(object copy)
    {
        if (copy is Array { Rank: 1 } and IList items && !copy.GetType().GetElementType()!.IsPrimitive)
        {
            for (var i = 0; i < items.Count; i++)
            {
                items[i] = Start(items[i]);
            }
        }

        foreach (var field in ObjectShape.Of(copy).FieldsToCopy)
        {
            // Comparers are told apart by identity.
            if (field.GetValue(copy) is { } part and not (IEqualityComparer or IComparer))
            {
                field.SetValue(copy, Start(part));
            }
        }

        if (copy is IEnumerable && Rehashing.For(copy.GetType()) is { } rehash)
        {
            _hashed.Push((copy, rehash));
        }
    }
}
