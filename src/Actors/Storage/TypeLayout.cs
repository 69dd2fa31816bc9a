using System.Buffers.Binary;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace ActorReactive.Storage;

/// <summary>What reflection says about where a type keeps its state.</summary>
internal static class TypeLayout
{
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>The private fields of .NET's own types, and of this library's reactive ones, change between versions, so they are never stored.</summary>
    public static bool IsFramework(Type type) => IsOurs(type) || (type.Assembly.GetName().Name is { } name && (name == "System" || name.StartsWith("System.", StringComparison.Ordinal)));

    /// <summary>A variable, derived value or the like. It is tied to a running graph, so it has no copy.</summary>
    public static bool IsOurs(Type type) => type.Assembly == typeof(TypeLayout).Assembly && type is { IsClass: true, IsArray: false } && !OverridesEquals(type);

    /// <summary>The field itself if it is public, or else the public property that returns it.</summary>
    public static MemberInfo? PublicFaceOf(FieldInfo field) => field.IsPublic
        ? field
        : PropertiesOf(field.DeclaringType!).FirstOrDefault(property => property.GetMethod?.IsPublic == true && IsSame(field, FieldBehind(property)));

    /// <summary>The instances of a class that is used as an enum: nobody else can make one, and they are told apart by reference.</summary>
    public static object[] ChoicesOf(Type type) => type.IsClass && !OverridesEquals(type) && type.GetConstructors().Length == 0
        && type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic).Where(field => field.FieldType == type).Select(field => field.GetValue(null)).OfType<object>().ToArray() is [_, _, ..] choices
        ? choices
        : [];

    public static bool OverridesEquals(Type type) =>
        type.GetMethod(nameof(Equals), [typeof(object)])?.DeclaringType is { } owner && owner != typeof(object) && owner != typeof(ValueType);

    /// <summary>The instance fields that hold data, of every level: not events or what is marked as ignored.</summary>
    public static IEnumerable<FieldInfo> StateOf(Type type) => Levels(type).SelectMany(level => level.GetFields(Own)).Where(IsState);

    public static IEnumerable<PropertyInfo> PropertiesOf(Type type) => Levels(type).SelectMany(level => level.GetProperties(Own));

    /// <summary>The name in the source, also of an auto-property's field or a captured constructor parameter.</summary>
    public static string NameOf(FieldInfo field) => field.Name is ['<', .. var rest] && rest.IndexOf('>') is > 0 and var end ? rest[..end] : field.Name;

    /// <summary>The field that a property's getter returns as it is, if that is all it does.</summary>
    public static FieldInfo? FieldBehind(PropertyInfo property)
    {
        // ldarg.0, ldfld, ret. A block body in a debug build adds a nop, and returns by way of a local.
        ReadOnlySpan<byte> code = property.GetMethod?.GetMethodBody()?.GetILAsByteArray();
        return code.TrimStart((byte)0) is [0x02, 0x7B, _, _, _, _, .. var end] load && end is [0x2A] or [0x0A, 0x2B, 0x00, 0x06, 0x2A]
            ? property.Module.ResolveField(BinaryPrimitives.ReadInt32LittleEndian(load[2..]), property.DeclaringType!.GenericTypeArguments, null)
            : null;
    }

    public static bool IsSame(MemberInfo one, MemberInfo? other) => other is not null && one.HasSameMetadataDefinitionAs(other);

    public static bool IsCompilerMade(Type type) => type.IsDefined(typeof(CompilerGeneratedAttribute)) || type.Name.StartsWith('<');

    public static bool Is(Type type, Type definition) => type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    /// <summary>A type's name as C# writes it, without namespaces.</summary>
    public static string Describe(Type type) =>
        type.IsArray ? $"{Describe(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]"
        : type.Name.Split('`') is [var name, _] ? $"{name}<{string.Join(", ", type.GenericTypeArguments.Select(Describe))}>"
        : type.Name;

    private static IEnumerable<Type> Levels(Type type) => type.BaseType is null ? [type] : Levels(type.BaseType).Append(type);

    private static bool IsState(FieldInfo field)
    {
        if (field.IsDefined(typeof(JsonIncludeAttribute)))
        {
            return true;
        }

        var level = field.DeclaringType!;
        return !IsIgnored(field) && !(field.IsDefined(typeof(NonSerializedAttribute)) && !field.IsPublic && !IsFramework(level))
            && level.GetEvent(field.Name, Own) is null
            && !level.GetProperties(Own).Any(property => IsIgnored(property) && Backs(field, property));
    }

    private static bool IsIgnored(MemberInfo member) => member.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition == JsonIgnoreCondition.Always;

    // By name too, for a getter that fills a cache.
    private static bool Backs(FieldInfo field, PropertyInfo property) =>
        IsSame(field, FieldBehind(property)) || (!field.IsPublic && NameOf(field).TrimStart('_').Equals(property.Name, StringComparison.OrdinalIgnoreCase));
}
