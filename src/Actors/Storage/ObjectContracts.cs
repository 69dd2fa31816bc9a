using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace ActorReactive.Storage;

/// <summary>
/// Amends System.Text.Json's view of an object, so that what it writes it can also read. Public members keep the names
/// and order that it gives them, since a key is found by its JSON.
/// </summary>
/// <param name="plain">The application's options, with nothing amended.</param>
/// <param name="whole">False for the public members, computed ones included. True for all state, private fields included.</param>
internal sealed class ObjectContracts(JsonSerializerOptions plain, bool whole) : IJsonTypeInfoResolver
{
    [ThreadStatic]
    private static bool _metUnknown;

    private readonly IJsonTypeInfoResolver _inner = plain.TypeInfoResolver!;

    /// <summary>Clear it before a read on this thread, which sets it on meeting a member that its type does not have.</summary>
    public static bool MetUnknown { get => _metUnknown; set => _metUnknown = value; }

    public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options)
    {
        var info = _inner.GetTypeInfo(type, options);
        if (info is { Kind: JsonTypeInfoKind.Object } && Nullable.GetUnderlyingType(type) is null)
        {
            var bound = BindConstructor(info);
            for (var i = 0; i < info.Properties.Count; i++)
            {
                MakeSettable(info, i, bound);
            }

            if (whole)
            {
                AddPrivateFields(info);
                WatchForUnknown(info);
            }
        }

        return info;
    }

    /// <summary>The fields that must come back: all state, less the public members that the application's resolver left out.</summary>
    public FieldInfo[] StateOf(Type type, JsonSerializerOptions options)
    {
        var listed = _inner.GetTypeInfo(type, options) is { Kind: JsonTypeInfoKind.Object } info
            ? info.Properties.Where(property => property.Get is not null).Select(property => (property.AttributeProvider as MemberInfo)?.Name).ToHashSet()
            : null;
        return [.. TypeLayout.StateOf(type).Where(field => listed is null || TypeLayout.PublicFaceOf(field) is not { } face || listed.Contains(face.Name) || field.IsDefined(typeof(JsonIncludeAttribute)))];
    }

    /// <summary>Gives the members that a constructor takes. If none can be called, the object is made without one.</summary>
    private static HashSet<JsonPropertyInfo> BindConstructor(JsonTypeInfo info)
    {
        var type = info.Type;
        if (info.CreateObject is not null || type.IsAbstract)
        {
            return [];
        }

        var bound = (info.ConstructorAttributeProvider as ConstructorInfo)?.GetParameters().Select(parameter => info.Properties.FirstOrDefault(property =>
            property.PropertyType == parameter.ParameterType
            && string.Equals((property.AttributeProvider as MemberInfo)?.Name, parameter.Name, StringComparison.OrdinalIgnoreCase))).ToArray();
        if (bound is not null && !bound.Contains(null))
        {
            return [.. bound.OfType<JsonPropertyInfo>()];
        }

        if (!TypeLayout.IsFramework(type) && !type.IsAssignableTo(typeof(IDisposable)))
        {
            var plain = type.GetConstructor(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic, []);
            info.CreateObject = plain is null ? () => RuntimeHelpers.GetUninitializedObject(type) : () => plain.Invoke(null);
        }

        return [];
    }

    // A reader asks for the extension data only when it has a member to put there. That is dropped: an Outline keeps it.
    private static void WatchForUnknown(JsonTypeInfo info)
    {
        if (!info.Properties.Any(property => property.IsExtensionData) && (info.UnmappedMemberHandling ?? info.Options.UnmappedMemberHandling) == JsonUnmappedMemberHandling.Skip)
        {
            var watch = info.CreateJsonPropertyInfo(typeof(Dictionary<string, JsonElement>), "<unknown>");
            (watch.IsExtensionData, watch.Get, watch.Set) = (true, static _ => NoteUnknown(), static (_, _) => { });
            info.Properties.Add(watch);
        }
    }

    private static Dictionary<string, JsonElement> NoteUnknown()
    {
        MetUnknown = true;
        return [];
    }

    private static JsonPropertyInfo ForField(JsonTypeInfo info, FieldInfo field, string name)
    {
        var property = info.CreateJsonPropertyInfo(field.FieldType, name);
        (property.Get, property.Set) = (field.GetValue, Setter(field));
        return property;
    }

    private static Action<object, object?> Setter(FieldInfo field) => CollectionFields.Holds(field) ? CollectionFields.Setter(field) : field.SetValue;

    private void MakeSettable(JsonTypeInfo info, int index, HashSet<JsonPropertyInfo> bound)
    {
        var property = info.Properties[index];
        if (property is not { Get: { } get, Set: null, IsExtensionData: false } || bound.Contains(property)
            || (property.ObjectCreationHandling ?? info.PreferredPropertyObjectCreationHandling ?? info.Options.PreferredObjectCreationHandling) == JsonObjectCreationHandling.Populate
                && property.PropertyType != typeof(string) && !property.PropertyType.IsValueType)
        {
            return;
        }

        var member = property.AttributeProvider as PropertyInfo;
        var field = member is null ? property.AttributeProvider as FieldInfo : TypeLayout.FieldBehind(member);
        var canRead = property.CustomConverter is not null || CanRead(property.PropertyType, info.Options);

        // The field before a private setter, whose checks may depend on members that are read later.
        if (canRead && field is not null && (field.FieldType == property.PropertyType || property.CustomConverter is not null))
        {
            property.Set = Setter(field);
        }
        else if (canRead && field is not null && CollectionFields.Holds(field) && CanRead(field.FieldType, info.Options))
        {
            // A view of a collection, such as IReadOnlyCollection over a HashSet, must be read as the field's type.
            var replacement = info.Properties[index] = ForField(info, field, property.Name);
            (replacement.Order, replacement.ShouldSerialize, replacement.AttributeProvider) = (property.Order, property.ShouldSerialize, property.AttributeProvider);
        }
        else if (canRead && member?.SetMethod is not null && !TypeLayout.IsFramework(info.Type))
        {
            property.Set = member.SetValue;
        }
        else if (whole)
        {
            property.Get = null;
        }
    }

    private void AddPrivateFields(JsonTypeInfo info)
    {
        foreach (var field in TypeLayout.StateOf(info.Type))
        {
            var isListed = info.Properties.Any(property => property.AttributeProvider is MemberInfo member
                && TypeLayout.IsSame(field, member is PropertyInfo other ? TypeLayout.FieldBehind(other) : member));
            if (!isListed && !TypeLayout.IsFramework(field.DeclaringType!) && TypeLayout.PublicFaceOf(field) is null && CanRead(field.FieldType, info.Options))
            {
                var name = TypeLayout.NameOf(field);
                var isTaken = info.Properties.Any(property => property.Name.Equals(name, info.Options.PropertyNameCaseInsensitive ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal));
                info.Properties.Add(ForField(info, field, isTaken ? $"{field.DeclaringType!.Name}.{name}" : name));
            }
        }
    }

    // A member that cannot be read is left to the constructor, which may well give it the same value again.
    private bool CanRead(Type type, JsonSerializerOptions options) =>
        type != typeof(object) && type != typeof(Lock) && !TypeLayout.Is(type, typeof(Lazy<>)) && !TypeLayout.IsOurs(type) && !type.IsPointer && !type.IsAssignableTo(typeof(Delegate)) && !type.IsAssignableTo(typeof(MemberInfo))
        && _inner.GetTypeInfo(type = Nullable.GetUnderlyingType(type) ?? type, options) switch
        {
            { Kind: JsonTypeInfoKind.Object, PolymorphismOptions: null } info => !type.IsAbstract && !type.IsAssignableTo(typeof(IDisposable))
                && (info.CreateObject is not null || info.ConstructorAttributeProvider is not null || !TypeLayout.IsFramework(type)),
            { Kind: JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary, ElementType: { } item } info => (item == type || CanRead(item, options)) && CanMakeEmpty(info),
            var other => other is not null,
        };

    private bool CanMakeEmpty(JsonTypeInfo collection)
    {
        try
        {
            return JsonSerializer.Deserialize(collection.Kind == JsonTypeInfoKind.Dictionary ? "{}" : "[]", collection.Type, plain) is not null;
        }
        catch (Exception error) when (error is NotSupportedException or InvalidOperationException)
        {
            return false;
        }
    }
}
