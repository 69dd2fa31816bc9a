using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using ActorReactive.Pages.Operations;

namespace ActorReactive.Features.Resume;

/// <summary>One reactive variable or collection in a field of a resumable page or its components.</summary>
internal sealed class StateField
{
    private const int MaxNesting = 8;

    private static readonly ConditionalWeakTable<Type, Declaration[]> Declarations = [];
    private static readonly JsonSerializerOptions Json = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,

        // By name, so that a new build may reorder an enum's members.
        Converters = { new JsonStringEnumConverter() },
    };

    private readonly Declaration _declaration;
    private readonly object _holder;

    private StateField(string name, Declaration declaration, object holder) => (Name, _declaration, _holder) = (name, declaration, holder);

    public string Name { get; }

    /// <param name="owner">The page or component.</param>
    /// <param name="lastForeignId">State up to this id existed before the page, so it is shared, and not the page's to restore.</param>
    public static StateField[] Of(object owner, long lastForeignId) =>
        Declarations.GetOrAdd(owner.GetType(), Declare).Length == 0 ? [] : [.. Find(owner, "", lastForeignId, MaxNesting)];

    /// <summary>Reads reactively. Gives null for a value that is blocking, failed or cannot be saved.</summary>
    public JsonElement? Save(PageLog log)
    {
        var access = _declaration.Access!;
        try
        {
            if (!access.TryRead(_holder, out var value))
            {
                return null;
            }

            var json = JsonSerializer.SerializeToElement(value, access.ValueType, Json);

            // Many types can be written but not read, which should not come to light only at a restart.
            if (!_declaration.IsProven && value is not null)
            {
                if (json.Deserialize(access.ValueType, Json)?.GetType() is var restored && restored != value.GetType() && value is not System.Collections.IEnumerable)
                {
                    throw new NotSupportedException($"A {value.GetType().Name} would come back as a {restored?.Name}.");
                }

                _declaration.IsProven = json.ValueKind != JsonValueKind.Array || json.GetArrayLength() > 0;
            }

            return json;
        }
        catch (Exception error)
        {
            log.FieldNotSaved(error, _declaration.FullName);
            return null;
        }
    }

    public void Load(JsonElement value, PageLog log)
    {
        try
        {
            _declaration.Access!.Write(_holder, value.Deserialize(_declaration.Access.ValueType, Json));
        }
        catch (Exception error)
        {
            log.FieldNotRestored(error, _declaration.FullName);
        }
    }

    private static IEnumerable<StateField> Find(object owner, string prefix, long lastForeignId, int nesting)
    {
        foreach (var declaration in Declarations.GetOrAdd(owner.GetType(), Declare))
        {
            if (declaration.Field.GetValue(owner) is not { } holder)
            {
                continue;
            }

            if (declaration.Access is null)
            {
                foreach (var inner in nesting == 0 ? [] : Find(holder, $"{prefix}{declaration.Name}.", lastForeignId, nesting - 1))
                {
                    yield return inner;
                }
            }
            else if (declaration.Access.IdOf(holder) > lastForeignId)
            {
                yield return new(prefix + declaration.Name, declaration, holder);
            }
        }
    }

    private static Declaration[] Declare(Type type)
    {
        const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        List<Declaration> found = [];
        for (var level = type; level is not null && level != typeof(Page) && !typeof(Component).Equals(level); level = level.BaseType)
        {
            // Props belong to the parent, which hands them over again.
            if (level.IsGenericType && level.GetGenericTypeDefinition() == typeof(Component<>))
            {
                continue;
            }

            foreach (var field in level.GetFields(Own))
            {
                var name = field.Name is ['<', .. var rest] ? rest[..rest.IndexOf('>')] : field.Name;
                var access = StateAccess.For(field.FieldType);
                if ((access is not null || (ResumableAttribute.IsOn(field.FieldType) && !field.FieldType.IsAssignableTo(typeof(Page))))
                    && !field.IsDefined(typeof(NotResumableAttribute)) && level.GetProperty(name, Own)?.IsDefined(typeof(NotResumableAttribute)) != true)
                {
                    found.Add(new(field, found.Exists(other => other.Name == name) ? $"{level.Name}:{name}" : name, access));
                }
            }
        }

        return [.. found];
    }

    /// <param name="Field">Where the state is.</param>
    /// <param name="Name">Its name in the checkpoint.</param>
    /// <param name="Access">Null for an object that holds more fields.</param>
    private sealed record Declaration(FieldInfo Field, string Name, StateAccess? Access)
    {
        public string FullName => $"{Field.DeclaringType!.Name}.{Name}";

        public bool IsProven { get; set; }
    }
}
