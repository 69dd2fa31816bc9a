using System.Collections.Concurrent;
using System.Reflection;

namespace ActorReactive.Storage;

/// <summary>The comparer of a set or dictionary, which is part of its meaning and no part of its JSON.</summary>
internal static class Comparers
{
    private static readonly ConcurrentDictionary<Type, (PropertyInfo? Property, object? Default)> Known = [];

    /// <summary>Null if the collection has none, or one that behaves as the default does.</summary>
    public static object? Of(object collection)
    {
        var (property, standard) = Known.GetOrAdd(collection.GetType(), Find);
        var comparer = property?.GetValue(collection);
        return Equals(comparer, standard) || (standard is IEqualityComparer<string> && comparer == StringComparer.Ordinal) ? null : comparer;
    }

    /// <summary>Comparers that a constructor makes are new objects each time.</summary>
    public static bool AreAlike(object? one, object? other) => Equals(one, other) || (one is not StringComparer && one?.GetType() == other?.GetType());

    /// <summary>A collection like <paramref name="read"/> with the comparer of <paramref name="initial"/>, unless that would merge keys.</summary>
    public static object? Adopt(object? read, object? initial)
    {
        if (read is null || initial is null || Of(initial) is not { } comparer)
        {
            return read;
        }

        try
        {
            var type = initial.GetType();
            var with = type.GetMethods().FirstOrDefault(method => method.Name is "WithComparer" or "WithComparers" && method.GetParameters().Length == 1);
            var adopted = with is null ? Activator.CreateInstance(type, read, comparer) : with.Invoke(read, [comparer]);
            return Count(adopted!) == Count(read) ? adopted : read;
        }
        catch (Exception error) when (error is TargetInvocationException or TargetException or MissingMethodException or AmbiguousMatchException)
        {
            return read;
        }
    }

    private static int Count(object collection) => ((System.Collections.IEnumerable)collection).Cast<object>().Count();

    private static (PropertyInfo?, object?) Find(Type type)
    {
        var property = TypeLayout.PropertiesOf(type).FirstOrDefault(property =>
            property.Name is "Comparer" or "KeyComparer" && property.PropertyType.GenericTypeArguments.Length == 1 && TypeLayout.IsFramework(property.DeclaringType!));
        var kind = property is not null && TypeLayout.Is(property.PropertyType, typeof(IComparer<>)) ? typeof(Comparer<>) : typeof(EqualityComparer<>);
        return (property, property is null ? null : kind.MakeGenericType(property.PropertyType.GenericTypeArguments).GetProperty("Default")!.GetValue(null));
    }
}
