using System.Runtime.CompilerServices;

namespace ActorReactive.Features.Forms.Models;

/// <summary>Changes an entity in place, so that whatever tracks it sees the edited fields and no others.</summary>
internal static class ModelAssignment
{
    /// <param name="entity">What to change.</param>
    /// <param name="merged">A merge onto that entity, which shares with it all that was not edited.</param>
    public static void Assign(object entity, object merged)
    {
        foreach (var part in ModelProperty.Of(entity.GetType()).Where(part => part.IsStored))
        {
            var (held, wanted) = (part.Read(entity), part.Read(merged));
            if (ReferenceEquals(held, wanted) || (part is { IsComposite: false, RowType: null } && ModelComparison.IsUnedited(part, held, wanted)))
            {
                continue;
            }

            if (part.RowType is not null && wanted is not null)
            {
                AssignRows(entity, part, held, wanted);
            }
            else if (IsChangedInPlace(part, held, wanted))
            {
                Assign(held!, wanted!);
            }
            else
            {
                part.Write(entity, ModelCopy.Detached(part, wanted, isRow: false));
            }
        }
    }

    // An immutable value may be shared with other entities, so it is replaced.
    private static bool IsChangedInPlace(ModelProperty part, object? held, object? wanted) =>
        ModelMerge.AreVersionsOfOne(part, held, wanted) && held is not ValueType && (ModelIdentity.Of(held) is not null || ModelProperty.Of(held!.GetType()).Any(inner =>
            inner.Info.SetMethod is { IsPublic: true } setter && !setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit))));

    private static void AssignRows(object entity, ModelProperty list, object? held, object wanted)
    {
        var tracked = ModelRows.Of(held).Where(row => ModelIdentity.Of(row) is not null).DistinctBy(ModelIdentity.Of).ToDictionary(row => ModelIdentity.Of(row)!);
        var rows = Array.ConvertAll(ModelRows.Of(wanted), row =>
        {
            // A new row is copied, since a tracker ties what it is given to itself, and the save may have to be tried again.
            if (ModelIdentity.Of(row) is not { } id || !tracked.Remove(id, out var known))
            {
                return ModelCopy.Detached(list.Row, row, isRow: true);
            }

            Assign(known!, row!);
            return known;
        });
        if ((list.Info.CanWrite && ModelIdentity.KeyOf(list.RowType!) is null) || !ModelRows.TryRefill(list, held, rows))
        {
            list.Write(entity, ModelRows.Build(list, rows));
        }
    }
}
