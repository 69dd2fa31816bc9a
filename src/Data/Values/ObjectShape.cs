using System.Collections;
using System.Collections.Concurrent;
using System.Data.Common;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace ActorReactive.Data.Values;

internal enum ShapeKind
{
    /// <summary>Immutable, and compared as a whole.</summary>
    Leaf,

    /// <summary>Has an identity, such as a page or a variable. It is neither copied nor looked into.</summary>
    Service,

    /// <summary>A lock, or what EF Core puts into an entity for lazy loading. It is no part of the entity's value.</summary>
    Ignored,

    /// <summary>One of .NET's collections, whose value is its items and not its fields.</summary>
    Collection,
    Delegate,
    Parameter,
    Fields,
}

/// <summary>How objects of one type are compared and copied.</summary>
internal sealed class ObjectShape
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, ObjectShape> Shapes = [];

    private static readonly Type[] Leaves =
    [
        typeof(string), typeof(decimal), typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly), typeof(TimeSpan), typeof(Guid),
        typeof(BigInteger), typeof(Uri), typeof(Version), typeof(IPAddress), typeof(JsonElement), typeof(JsonDocument), typeof(DBNull), typeof(Pointer),
        typeof(MemberInfo), typeof(CultureInfo), typeof(TimeZoneInfo), typeof(Regex), typeof(StringComparer),
    ];

    private static readonly Type[] Services = [typeof(IDisposable), typeof(IServiceProvider), typeof(IQueryable), typeof(Thread), typeof(TimeProvider), typeof(JsonSerializerOptions)];

    private ObjectShape(Type type)
    {
        Kind = KindOf(type);
        Fields = Kind is ShapeKind.Fields or ShapeKind.Collection ? FieldsOf(type) : [];
        FieldsToCopy = Array.FindAll(Fields, field => !IsAlwaysShareable(field.FieldType, []));
        IsShareable = Kind switch
        {
            ShapeKind.Delegate => false,
            ShapeKind.Fields or ShapeKind.Collection => !type.IsArray && FieldsToCopy.Length == 0 && (type.IsValueType || Array.TrueForAll(Fields, field => field.IsInitOnly)),
            _ => true,
        };
    }

    public ShapeKind Kind { get; }

    public FieldInfo[] Fields { get; }

    /// <summary>The fields that may lead to something that can be changed.</summary>
    public FieldInfo[] FieldsToCopy { get; }

    /// <summary>Whether two readers may hold the same object.</summary>
    public bool IsShareable { get; }

    public static ObjectShape Of(object value) => Shapes.GetOrAdd(value.GetType(), static type => new(type));

    private static ShapeKind KindOf(Type type) =>
        type.IsPrimitive || type.IsEnum || type.IsPointer || Array.Exists(Leaves, type.IsAssignableTo) ? ShapeKind.Leaf
        : type == typeof(object) || type == typeof(Lock) || type.IsAssignableTo(typeof(ILazyLoader)) || type.Namespace?.StartsWith("Microsoft.EntityFrameworkCore.Proxies", StringComparison.Ordinal) == true ? ShapeKind.Ignored
        : type.IsAssignableTo(typeof(Delegate)) ? ShapeKind.Delegate
        : type.IsAssignableTo(typeof(DbParameter)) ? ShapeKind.Parameter
        : Array.Exists(Services, type.IsAssignableTo) || Lineage(type).Any(each => each.Assembly == typeof(Page).Assembly) ? ShapeKind.Service
        : type.IsArray || (!type.IsValueType && type.IsAssignableTo(typeof(IEnumerable)) && type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true) ? ShapeKind.Collection
        : ShapeKind.Fields;

    private static IEnumerable<Type> Lineage(Type type)
    {
        for (var each = type; each is not null; each = each.BaseType)
        {
            yield return each;
        }
    }

    private static FieldInfo[] FieldsOf(Type type) => [.. Lineage(type).SelectMany(each => each.GetFields(Declared))];

    // A class that is not sealed may have a subclass that can be changed.
    private static bool IsAlwaysShareable(Type type, HashSet<Type> open) =>
        KindOf(type) == ShapeKind.Leaf
        || (KindOf(type) == ShapeKind.Fields && type.IsSealed
            && (!open.Add(type) || Array.TrueForAll(FieldsOf(type), field => (type.IsValueType || field.IsInitOnly) && IsAlwaysShareable(field.FieldType, open))));
}
