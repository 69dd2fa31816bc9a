using System.Reflection;
using ActorReactive.Pages.Sessions;

namespace ActorReactive.Features.Forms.Models;

/// <summary>Copies a model.</summary>
internal static class ModelCopy
{
    /// <summary>Copies one object, and shares all that it refers to.</summary>
    public static readonly Func<object, object> Shallow =
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!.CreateDelegate<Func<object, object>>();

    private const int MaxDepth = 4;

    /// <summary>Copies a model with its nested objects and rows, so that a change tracker cannot alter it. Other entities that it refers to are shared.</summary>
    public static T Detached<T>(T model) => (T)Detach(model, MaxDepth, new(ReferenceEqualityComparer.Instance))!;

    /// <summary>The same for the value of one property or row.</summary>
    public static object? Detached(ModelProperty property, object? value, bool isRow) => ValueOf(property, value, isRow, MaxDepth, new(ReferenceEqualityComparer.Instance));

    private static object? Detach(object? value, int depth, HashSet<object> seen)
    {
        if (value is null || depth == 0 || !seen.Add(value))
        {
            return value;
        }

        var copy = Shallow(value);
        foreach (var property in ModelProperty.Of(value.GetType()).Where(property => property.IsStored && (property.IsComposite || property.RowType is not null)))
        {
            if (property.Read(value) is { } part && ValueOf(property, part, isRow: false, depth - 1, seen) is var detached && !ReferenceEquals(detached, part))
            {
                property.Write(copy, detached);
            }
        }

        return copy;
    }

    private static object? ValueOf(ModelProperty property, object? value, bool isRow, int depth, HashSet<object> seen) =>
        value is null ? null
        : property.RowType is not null ? ModelRows.TryBuild(property, ModelRows.Of(value).Select(row => ValueOf(property.Row, row, isRow: true, depth, seen))) ?? value
        : property.IsComposite && (isRow || ModelIdentity.Of(value) is null) ? Detach(value, depth, seen)
        : value;
}
