using System.Collections;
using System.Collections.Immutable;

namespace ActorReactive.Features.Forms.Models;

/// <summary>Reads, builds and refills a model's collections, whatever their type.</summary>
internal static class ModelRows
{
    /// <summary>Null for text, a dictionary, and anything else that is no collection of rows.</summary>
    public static Type? RowTypeOf(Type type) =>
        type == typeof(string) || type == typeof(byte[]) ? null
        : type.GetInterfaces().Prepend(type).FirstOrDefault(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEnumerable<>))?.GenericTypeArguments[0] is { } row
            && !(row.IsGenericType && row.GetGenericTypeDefinition() == typeof(KeyValuePair<,>)) ? row
        : null;

    public static object?[] Of(object? list) =>
        list is null || (list.GetType().IsValueType && list.Equals(Activator.CreateInstance(list.GetType()))) ? [] : [.. ((IEnumerable)list).Cast<object?>()];

    /// <summary>A collection that the property can hold.</summary>
    public static object Build(ModelProperty list, IEnumerable<object?> rows) =>
        TryBuild(list, rows) ?? throw new NotSupportedException($"A form cannot make a {list.ValueType.Name} for {list.Info.Name}. Declare it as a List, an array or an ImmutableList.");

    public static object? TryBuild(ModelProperty list, IEnumerable<object?> rows) => For(list).Build(list.StoredType, rows);

    /// <summary>Makes a collection hold these rows, by removing and adding, which a change tracker may be listening to. False if it is read-only.</summary>
    public static bool TryRefill(ModelProperty list, object? collection, object?[] rows) => For(list).TryRefill(collection, rows);

    private static IRows For(ModelProperty list) => (IRows)Activator.CreateInstance(typeof(Rows<>).MakeGenericType(list.RowType!))!;

    private interface IRows
    {
        object? Build(Type type, IEnumerable<object?> rows);

        bool TryRefill(object? collection, object?[] rows);
    }

    private sealed class Rows<T> : IRows
    {
        public object? Build(Type type, IEnumerable<object?> rows)
        {
            var typed = rows.Select(row => row is null ? default! : (T)row);
            return type.IsAssignableFrom(typeof(List<T>)) ? typed.ToList()
                : type == typeof(T[]) ? typed.ToArray()
                : type == typeof(ImmutableArray<T>) ? typed.ToImmutableArray()
                : type.IsAssignableFrom(typeof(ImmutableList<T>)) ? typed.ToImmutableList()
                : type.IsAssignableFrom(typeof(HashSet<T>)) ? typed.ToHashSet()
                : type.GetConstructor(Type.EmptyTypes)?.Invoke(null) is { } made && TryRefill(made, [.. typed]) ? made
                : null;
        }

        public bool TryRefill(object? collection, object?[] rows)
        {
            if (collection is not ICollection<T> { IsReadOnly: false } held)
            {
                return false;
            }

            // A list keeps the rows that are in place already.
            var kept = 0;
            if (held is IList<T> list)
            {
                kept = list.Zip(rows).TakeWhile(pair => ReferenceEquals(pair.First, pair.Second)).Count();
                while (list.Count > kept)
                {
                    list.RemoveAt(list.Count - 1);
                }
            }
            else
            {
                held.Clear();
            }

            Array.ForEach(rows[kept..], row => held.Add((T)row!));
            return true;
        }
    }
}
