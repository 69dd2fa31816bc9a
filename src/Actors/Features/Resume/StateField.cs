using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using ActorReactive.Pages.Operations;
using ActorReactive.Storage;

namespace ActorReactive.Features.Resume;

/// <summary>One reactive variable or collection in a field of a resumable page or its components.</summary>
internal sealed class StateField
{
    private const int MaxNesting = 8;
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, Declaration[]> Declarations = [];

    private readonly Declaration _declaration;
    private readonly object _holder;
    private Outline? _unknown;

    private StateField(string name, Declaration declaration, object holder) => (Name, _declaration, _holder) = (name, declaration, holder);

    public string Name { get; }

    /// <param name="owner">The page or component.</param>
    /// <param name="lastForeignId">State up to this id existed before the page, so it is shared, and not the page's to restore.</param>
    public static StateField[] Of(object owner, long lastForeignId) =>
        Declarations.GetOrAdd(owner.GetType(), Declare).Length == 0 ? [] : [.. Find(owner, "", lastForeignId, MaxNesting)];

    /// <summary>What a checkpoint holds for fields that <paramref name="owner"/> does not have in this build. Another build may want it back.</summary>
    public static Dictionary<string, JsonElement> Strangers(object owner, StateField[] fields, Dictionary<string, JsonElement> saved) =>
        saved.Where(entry => !Array.Exists(fields, field => field.Name == entry.Key) && !Declares(owner.GetType(), entry.Key.Split(':')[^1].Split('.'))).ToDictionary();

    /// <summary>Reads reactively. Gives null for a value that is blocking, failed or would not come back equal.</summary>
    public JsonElement? Save(ValueCodec codec, PageLog log)
    {
        try
        {
            return _declaration.Access!.Save(_holder, codec, ref _unknown) is { } json ? JsonElement.Parse(json) : null;
        }
        catch (Exception error)
        {
            log.FieldNotSaved(error, _declaration.FullName);
            return null;
        }
    }

    public void Load(JsonElement value, ValueCodec codec, PageLog log)
    {
        try
        {
            _declaration.Access!.Load(_holder, value.GetRawText(), codec, out _unknown);
        }
        catch (Exception error)
        {
            log.FieldNotRestored(error, _declaration.FullName);
        }
    }

    // A field that is there but not saved, as one marked [NotResumable], must not linger in the checkpoint.
    private static bool Declares(Type? type, string[] path) => type is not null && (Declares(type.BaseType, path)
        || type.GetFields(Own).Any(field => TypeLayout.NameOf(field) == path[0] && (path.Length == 1 || !IsSaved(field) || Declares(field.FieldType, path[1..]))));

    private static bool IsSaved(FieldInfo field) =>
        !field.IsDefined(typeof(NotResumableAttribute)) && field.DeclaringType!.GetProperty(TypeLayout.NameOf(field), Own)?.IsDefined(typeof(NotResumableAttribute)) != true;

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
                var name = TypeLayout.NameOf(field);
                var access = StateAccess.For(field.FieldType);
                if ((access is not null || (ResumableAttribute.IsOn(field.FieldType) && !field.FieldType.IsAssignableTo(typeof(Page)))) && IsSaved(field))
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
    }
}
