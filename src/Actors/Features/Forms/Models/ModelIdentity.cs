using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;

namespace ActorReactive.Features.Forms.Models;

/// <summary>Tells entities apart as an object-relational mapper does by convention: by <c>[Key]</c>, <c>Id</c>, or the class name and <c>Id</c>.</summary>
internal static class ModelIdentity
{
    private static readonly ConditionalWeakTable<Type, ModelProperty[]> Keys = [];

    /// <summary>Null for a value that is no entity, and for an entity that has yet to be given its key.</summary>
    public static object? Of(object? value) =>
        value is not null && KeyOf(value.GetType()) is { } key && key.Read(value) is { } id and not "" && !(id is ValueType && id.Equals(Activator.CreateInstance(id.GetType()))) ? id : null;

    /// <summary>An entity's class may differ between loads, as one of them may be a proxy.</summary>
    public static bool AreVersionsOfOne(object first, object second) => Equals(Of(first), Of(second)) && (first.GetType() == second.GetType() || Of(first) is not null);

    public static ModelProperty? KeyOf(Type type) => Keys.GetOrAdd(type, Find) is [var only] ? only : null;

    private static ModelProperty[] Find(Type type)
    {
        var properties = type.Namespace?.Split('.')[0] == "System" ? [] : ModelProperty.Of(type);
        return Array.FindAll(properties, property => property.Find<KeyAttribute>() is not null) is [_, ..] marked ? marked
            : [.. properties.Where(property => property.Info.Name.Equals("Id", StringComparison.OrdinalIgnoreCase)).Concat(
                properties.Where(property => property.Info.Name.Equals($"{property.Info.DeclaringType!.Name}Id", StringComparison.OrdinalIgnoreCase))).Take(1)];
    }
}
