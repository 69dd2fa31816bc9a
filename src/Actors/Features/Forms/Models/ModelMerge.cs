namespace ActorReactive.Features.Forms.Models;

/// <summary>A field, row or list that both the user and someone else have changed, differently.</summary>
internal sealed record Clash(string Field, ModelProperty Property, object? Theirs);

/// <summary>The user's edits on top of someone else's version.</summary>
/// <param name="Model">Their version with the user's edits. Where the two clash, it has the user's.</param>
/// <param name="Base">What to count edits from now: their version, but where the two clash the old base, so that the clash stays.</param>
/// <param name="Clashes">What the user has to decide.</param>
internal sealed record Merged(object Model, object Base, IReadOnlyList<Clash> Clashes);

/// <summary>A three-way merge of models: by property in objects, by id in collections of entities, and otherwise by whole values. It changes none of the three.</summary>
/// <param name="keys">Names the rows in a clash.</param>
/// <param name="decision">A clash that the user has decided. It counts only while their value is still the one that the user saw.</param>
internal sealed class ModelMerge(RowKeys keys, (Clash Seen, bool KeepsMine)? decision = null)
{
    private readonly List<Clash> _clashes = [];

    public static bool HasIds(object?[] rows) => rows.Select(ModelIdentity.Of).OfType<object>().Distinct().Count() == rows.Length;

    public static bool AreVersionsOfOne(ModelProperty property, object? first, object? second) =>
        property.IsComposite && first is not null && second is not null && ModelIdentity.AreVersionsOfOne(first, second);

    public Merged Of(object was, object mine, object theirs)
    {
        var (model, basis) = MergeParts("", was, mine, theirs);
        return new(model, basis, _clashes);
    }

    private (object? Mine, object? Base) Merge(string name, ModelProperty property, object? was, object? mine, object? theirs)
    {
        if (ModelComparison.IsUnedited(property, was, mine))
        {
            return (theirs, theirs);
        }

        if (AreVersionsOfOne(property, was, mine) && AreVersionsOfOne(property, was, theirs) && ModelProperty.Of(was!.GetType()).Any(part => part.IsStored))
        {
            return MergeParts(name + ".", was, mine!, theirs!);
        }

        if (property.RowType is { } row && ModelIdentity.KeyOf(row) is not null && HasIds(ModelRows.Of(was)) && HasIds(ModelRows.Of(theirs)))
        {
            return MergeRows(name, property, ModelRows.Of(was), keys.Of(name, mine), ModelRows.Of(theirs));
        }

        if (ModelComparison.IsSameLoad(property, was, theirs) || ModelComparison.IsSameLoad(property, mine, theirs))
        {
            return (mine, theirs);
        }

        if (decision is var (seen, keepsMine) && seen.Field == name && ModelComparison.IsSameLoad(property, seen.Theirs, theirs))
        {
            return (keepsMine ? mine : theirs, theirs);
        }

        _clashes.Add(new(name, property, theirs));
        return (mine, was);
    }

    private (object Mine, object Base) MergeParts(string prefix, object was, object mine, object theirs)
    {
        var (merged, basis) = (ModelCopy.Shallow(theirs), ModelCopy.Shallow(theirs));
        foreach (var part in ModelProperty.Shared(was, mine, theirs))
        {
            var held = part.Read(theirs);
            var (value, baseValue) = Merge(prefix + part.Info.Name, part, part.Read(was), part.Read(mine), held);
            if (!ReferenceEquals(value, held))
            {
                part.Write(merged, value);
            }

            if (!ReferenceEquals(baseValue, held))
            {
                part.Write(basis, baseValue);
            }
        }

        return (merged, basis);
    }

    private (object Mine, object Base) MergeRows(string name, ModelProperty list, object?[] was, KeyedRows mine, object?[] theirs)
    {
        var (before, now) = (ById(was), ById(theirs));
        OrderedDictionary<object, (object? Row, string Key)> own = [];
        foreach (var (row, key) in mine.Items.Zip(mine.Keys))
        {
            own[ModelIdentity.Of(row) is { } id && !own.ContainsKey(id) ? id : new object()] = (row, key);
        }

        // Their order, unless the user has moved a row or put a new one before the end.
        var isOwnOrder = !own.Keys.SequenceEqual(before.Keys.Where(own.ContainsKey).Concat(own.Keys.Where(id => !before.ContainsKey(id))));
        List<object?> merged = [];
        Dictionary<object, object?> bases = [];
        foreach (var id in isOwnOrder ? own.Keys.Union(now.Keys) : now.Keys.Union(own.Keys))
        {
            var (old, (edited, key), loaded) = (before.GetValueOrDefault(id), own.GetValueOrDefault(id), now.GetValueOrDefault(id));
            (var row, bases[id]) = Merge($"{name}[{key ?? $"k{id}"}]", list.Row, old, edited, loaded);
            if (row is not null)
            {
                merged.Add(old is not null && bases[id] is null ? AsNew(row) : row);
            }
        }

        return (ModelRows.Build(list, merged), ModelRows.Build(list, now.Keys.Union(before.Keys).Select(id => bases.GetValueOrDefault(id)).Where(row => row is not null)));
    }

    private static OrderedDictionary<object, object?> ById(object?[] rows) => new(rows.Select(row => KeyValuePair.Create(ModelIdentity.Of(row)!, row)));

    // The user keeps a row that someone else has deleted. With its generated key, a mapper would take it for one that exists.
    private static object AsNew(object row)
    {
        if (ModelIdentity.KeyOf(row.GetType()) is { IsStored: true } key && ModelIdentity.Of(row) is int or long or Guid)
        {
            key.Write(row = ModelCopy.Shallow(row), null);
        }

        return row;
    }
}
