using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace ActorReactive.Storage;

/// <summary>
/// A value's JSON beside the objects that it stands for, as they were at one moment, with the members that this build
/// does not know set apart. Immutable.
/// </summary>
internal sealed class Outline
{
    private static readonly string[] Identifiers = ["Id", "Key"];

    private Outline(JsonElement json, object? instance) => (Json, Instance) = (json, instance);

    public JsonElement Json { get; }

    /// <summary>The object, or null for a struct, which has no identity.</summary>
    public object? Instance { get; }

    /// <summary>The type of an object with members. Null for anything else.</summary>
    public Type? Type { get; private set; }

    /// <summary>An object's stored members, or a dictionary's entries.</summary>
    public Dictionary<string, Outline>? Members { get; private set; }

    public Outline[]? Items { get; private set; }

    public List<JsonProperty> Unknown { get; } = [];

    /// <summary>The JSON of the member that identifies the object, if its type has one.</summary>
    public string? Id { get; private set; }

    public IEnumerable<Outline> Children => Items ?? Members?.Values ?? Enumerable.Empty<Outline>();

    /// <summary>Whether there is an unknown member at any depth.</summary>
    public bool HasUnknown { get; private set; }

    /// <summary>Equal for two parts whose known members are.</summary>
    public string Fingerprint => field ??=
        Items is not null ? $"[{string.Join(',', Items.Select(item => item.Fingerprint))}]"
        : Members is not null ? $"{{{string.Join(',', Members.OrderBy(member => member.Key, StringComparer.Ordinal).Select(member => $"{member.Key}:{member.Value.Fingerprint}"))}}}"
        : Json.GetRawText();

    public static Outline Of(JsonElement json, object? value, Type declared, JsonSerializerOptions options)
    {
        var outline = new Outline(json, value?.GetType().IsValueType == false ? value : null);
        if (value is not null && json.ValueKind is JsonValueKind.Object or JsonValueKind.Array)
        {
            var info = options.GetTypeInfo(Nullable.GetUnderlyingType(declared) ?? declared);
            var discriminator = info.PolymorphismOptions?.TypeDiscriminatorPropertyName;
            info = discriminator is null ? info : options.GetTypeInfo(value.GetType());
            var itemType = (info.Converter as ISequenceConverter)?.ItemType ?? info.ElementType;
            if (json.ValueKind == JsonValueKind.Array && itemType is not null && value is IEnumerable items)
            {
                outline.AddItems([.. items.Cast<object?>()], itemType, options);
            }
            else if (json.ValueKind == JsonValueKind.Object && info.Kind == JsonTypeInfoKind.Dictionary && value is IEnumerable pairs)
            {
                outline.AddEntries(pairs, info);
            }
            else if (json.ValueKind == JsonValueKind.Object && info.Kind == JsonTypeInfoKind.Object)
            {
                outline.AddMembers(value, info, discriminator);
            }
        }

        outline.HasUnknown = outline.Unknown.Count > 0 || outline.Children.Any(child => child.HasUnknown);
        return outline;
    }

    private void AddItems(object?[] items, Type itemType, JsonSerializerOptions options)
    {
        var stored = Json.EnumerateArray().ToArray();
        if (items.Length == stored.Length && Instance?.GetType().Name.Contains("Set", StringComparison.Ordinal) != true)
        {
            Items = [.. stored.Select((item, i) => Of(item, items[i], itemType, options))];
            return;
        }

        // A set need not enumerate in the order that it was read.
        Items = [.. stored.Select(item => Of(item, item.Deserialize(itemType, options), itemType, options))];
    }

    private void AddEntries(IEnumerable pairs, JsonTypeInfo info)
    {
        // A dictionary may enumerate in another order than it was read, so each key is written to see which entry is its.
        var values = new Dictionary<string, object?>();
        foreach (var pair in pairs)
        {
            var (key, value) = pair is DictionaryEntry entry ? (entry.Key, entry.Value) : (pair.GetType().GetProperty("Key")!.GetValue(pair)!, pair.GetType().GetProperty("Value")!.GetValue(pair));
            values[key as string ?? JsonSerializer.SerializeToElement(key, info.KeyType!, info.Options).ToString()] = value;
        }

        Members = [];
        foreach (var entry in Json.EnumerateObject().Where(entry => entry.Name != "$id" || info.Options.ReferenceHandler is null))
        {
            var value = values.TryGetValue(entry.Name, out var found) ? found : entry.Value.Deserialize(info.ElementType!, info.Options);
            Members[entry.Name] = Of(entry.Value, value, info.ElementType!, info.Options);
        }
    }

    private void AddMembers(object value, JsonTypeInfo info, string? discriminator)
    {
        (Type, Members) = (info.Type, []);
        var comparison = info.Options.PropertyNameCaseInsensitive ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        var keepsItsOwn = info.Properties.Any(property => property is { IsExtensionData: true, AttributeProvider: not null });
        foreach (var member in Json.EnumerateObject())
        {
            var property = info.Properties.FirstOrDefault(property => !property.IsExtensionData && property.Name.Equals(member.Name, comparison));
            if (property?.Get is { } get)
            {
                Members[property.Name] = Of(member.Value, property.CustomConverter is null || member.Value.ValueKind == JsonValueKind.String ? get(value) : null, property.PropertyType, info.Options);
                Id ??= Identifies(property) ? Members[property.Name].Fingerprint : null;
            }
            else if (property is null && !keepsItsOwn && member.Name != discriminator && member.Name is not ("$id" or "$ref"))
            {
                Unknown.Add(member);
            }
        }
    }

    private bool Identifies(JsonPropertyInfo property) => property.AttributeProvider is System.Reflection.MemberInfo member
        && (Identifiers.Contains(member.Name) || member.Name == Type!.Name + "Id" || member.IsDefined(typeof(System.ComponentModel.DataAnnotations.KeyAttribute), inherit: true));
}
