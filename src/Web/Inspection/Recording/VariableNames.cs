using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ActorReactive.Graph.Store;
using ActorReactive.Pages.Regions;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Parts;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>
/// Readable names for sources. The compiler names one after the member that made it, which is right for a field's
/// initialiser. For one made in a constructor or a method, this finds the field or captured local that holds it.
/// </summary>
internal sealed partial class VariableNames
{
    public static readonly VariableNames None = new();

    private const int MaxObjects = 4000;
    private const int MaxDepth = 5;
    private const int MaxElements = 64;
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConditionalWeakTable<Type, FieldInfo[]> Fields = [];

    private readonly Dictionary<long, string> _names = [];

    /// <summary>Reads fields only, nearest first, so no code of the page runs. Call it on the page's actor.</summary>
    public static VariableNames Find(PageSession session, IEnumerable<Region> regions)
    {
        var found = new VariableNames();
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        Queue<Held> waiting = [];
        void Add(Held held)
        {
            if (held.Value is Source source)
            {
                found.Name(source, held);
            }
            else if (held.Depth <= MaxDepth && seen.Count < MaxObjects && MayHoldSources(held.Value) && seen.Add(held.Value))
            {
                waiting.Enqueue(held);
            }
        }

        Add(new(session.Tab, "Tab", "", null, 0));
        Add(new(session.User, "Tab", "User", null, 0));
        foreach (var region in regions.Take(MaxObjects / 4))
        {
            Add(new(region.View is ILifecycle view ? view.Owner : region.View, "", "", null, 0));
        }

        while (waiting.TryDequeue(out var held))
        {
            foreach (var inner in Inside(held))
            {
                Add(inner);
            }
        }

        return found;
    }

    /// <summary>Whether the source is this node's copy of shared state. That package is not referenced here, so it is known by its file.</summary>
    public static bool IsShared(SourceName name) => name.File?.EndsWith("MirrorView.cs", StringComparison.Ordinal) == true;

    public static string PlaceOf(SourceName name) => IsShared(name) ? "shared state" : name.File is { Length: > 0 } file ? SafeText.Place(file, name.Line) : "";

    public string Of(SourceRef source) =>
        _names.GetValueOrDefault(source.Id)
        ?? source.Declared.Member switch
        {
            var member when IsShared(source.Declared) => SafeText.Of(SharedKind().Replace(member, "", 1)),
            [not ('.' or '<'), ..] member => SafeText.Of(member),
            _ => $"value in {PlaceOf(source.Declared).Split('.')[0]}",
        };

    [GeneratedRegex("[a-z]+/")]
    private static partial Regex SharedKind();

    private static bool MayHoldSources(object value) =>
        value is Delegate or object?[]
        || (value is not (PageSession or Region or ReactiveRuntime) && value.GetType().Assembly is var assembly && (assembly == typeof(Page).Assembly || CallSite.IsApplication(assembly)));

    private static IEnumerable<Held> Inside(Held held)
    {
        var next = held with { Depth = held.Depth + 1 };
        return held.Value switch
        {
            Delegate { Target: { } closure } when closure.GetType().Name is ['<', ..] => [next with { Value = closure }],
            Delegate => [],
            object?[] items => items.Take(MaxElements).Index().Where(item => item.Item is not null)
                .Select(item => held.Part == "" ? next with { Value = item.Item!, Field = $"{held.Field}[{item.Index}]" } : next with { Value = item.Item!, Part = $"{held.Part}[{item.Index}]" }),
            _ => Fields.GetOrAdd(held.Value.GetType(), FieldsOf).Select(field => field.GetValue(held.Value) switch
            {
                null => null,
                Source node => next with { Value = node },
                var value when CallSite.IsApplication(field.DeclaringType!.Assembly) => new(value, SourceNameOf(field), "", field.DeclaringType, next.Depth),
                var value => next with { Value = value, Part = SourceNameOf(field).TrimStart('_') },
            }).OfType<Held>(),
        };
    }

    private static FieldInfo[] FieldsOf(Type? type) => type is null ? []
        : [.. type.GetFields(Members | BindingFlags.DeclaredOnly).Where(field => field.FieldType is { IsValueType: false, IsPointer: false, IsFunctionPointer: false } && field.FieldType != typeof(string)), .. FieldsOf(type.BaseType)];

    // The compiler writes <Name>k__BackingField for a property, and <name>P for a primary constructor's parameter.
    private static string SourceNameOf(FieldInfo field) => field.Name is ['<', .. var rest] ? rest.Split('>')[0] : field.Name;

    private static bool Declares(Type? type, string member) =>
        type is not null && (type.GetMember(member, Members | BindingFlags.Static).Length > 0 || Declares(type.DeclaringType, member));

    private void Name(Source source, Held held)
    {
        // A name that is no member of the holder's was passed on purpose.
        if (held.Field != "" && (held.Part != "" || source.Name.Member is null or "" or ['.' or '<', ..] || Declares(held.Holder, source.Name.Member)))
        {
            _names.TryAdd(source.Id, held.Part == "" ? held.Field : $"{held.Field}.{held.Part}");
        }
    }

    /// <param name="Value">An object on the way to a source.</param>
    /// <param name="Field">The last field on that way that the application declares.</param>
    /// <param name="Part">The last field since then, inside one of the library's objects such as a form.</param>
    /// <param name="Holder">The class that declares <paramref name="Field"/>.</param>
    /// <param name="Depth">How many fields have been followed.</param>
    private sealed record Held(object Value, string Field, string Part, Type? Holder, int Depth);
}
