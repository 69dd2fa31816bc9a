using System.Collections;
using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using System.Reflection;

namespace ActorReactive.Storage;

/// <summary>Restores a field that holds a collection, to which its object's constructor may have tied a comparer, a handler or a view.</summary>
internal static class CollectionFields
{
    private static readonly ConcurrentDictionary<Type, Func<object, object, bool>?> Fillers = [];
    private static readonly Type[] Views = [typeof(ReadOnlyCollection<>), typeof(ReadOnlyDictionary<,>), typeof(ReadOnlySet<>)];

    public static bool Holds(FieldInfo field) => field.FieldType != typeof(string) && field.FieldType.IsAssignableTo(typeof(IEnumerable));

    public static Action<object, object?> Setter(FieldInfo field)
    {
        var mayBeView = field.IsInitOnly && ViewPairs(field.DeclaringType!).Any(pair => pair.View == field);
        return (owner, read) =>
        {
            var initial = field.GetValue(owner);
            var isKept = initial is not null && read is not null && field.IsInitOnly
                && ((mayBeView && Behind(initial) != initial) || Fillers.GetOrAdd(initial.GetType(), FillerFor)?.Invoke(initial, read) == true);
            if (!isKept)
            {
                field.SetValue(owner, Comparers.Adopt(read, initial));
            }
        };
    }

    /// <summary>Each get-only member that might show a private collection of the same object.</summary>
    public static (FieldInfo View, FieldInfo Source)[] ViewPairs(Type type)
    {
        var fields = TypeLayout.StateOf(type).Where(Holds).ToLookup(field => TypeLayout.PublicFaceOf(field) is not null);
        return [.. from view in fields[true] from source in fields[false] where view.IsInitOnly select (view, source)];
    }

    /// <summary>Whether a change to <paramref name="source"/> would show in <paramref name="view"/>.</summary>
    public static bool Shows(object? view, object? source) => view is not null && source is not (null or Array) && ReferenceEquals(Behind(view), source)
        && source.GetType().Namespace != "System.Collections.Immutable";

    private static object? Behind(object collection)
    {
        for (var type = collection.GetType(); type is not null; type = type.BaseType)
        {
            if (Array.Exists(Views, view => TypeLayout.Is(type, view)))
            {
                return type.GetProperties(BindingFlags.Instance | BindingFlags.NonPublic).First(property => property.GetMethod!.IsFamily).GetValue(collection);
            }
        }

        return collection;
    }

    private static Func<object, object, bool>? FillerFor(Type type) => type.GetInterfaces().FirstOrDefault(face => TypeLayout.Is(face, typeof(ICollection<>))) is { } collection
        ? typeof(CollectionFields).GetMethod(nameof(Fill), BindingFlags.Static | BindingFlags.NonPublic)!.MakeGenericMethod(collection.GenericTypeArguments).CreateDelegate<Func<object, object, bool>>()
        : null;

    // One that has items already may be a default that other objects share.
    private static bool Fill<T>(object initial, object read)
    {
        if (initial is not ICollection<T> { IsReadOnly: false, Count: 0 } target || read is not IEnumerable<T> items)
        {
            return false;
        }

        foreach (var item in items)
        {
            target.Add(item);
        }

        return true;
    }
}
