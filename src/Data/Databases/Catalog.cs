using ActorReactive.Data.Changes;

namespace ActorReactive.Data.Databases;

/// <summary>What a database does beyond what a statement says, as the model and the database's own catalog tell it. Immutable.</summary>
internal sealed class Catalog
{
    private readonly HashSet<string> _opaque = new(ChangeSet.TableNames);
    private readonly HashSet<string> _names = new(ChangeSet.TableNames);
    private readonly HashSet<string> _triggered;
    private readonly ILookup<string, Cascade> _cascades;

    /// <param name="model">The model.</param>
    /// <param name="version">Differs after any change of the schema.</param>
    /// <param name="facts">Rows of a kind, a table and perhaps a second table: see the dialects' queries.</param>
    public Catalog(ModelTables model, string version, List<object[]> facts)
    {
        (Version, _triggered) = (version, new(model.Triggered, ChangeSet.TableNames));
        List<Cascade> cascades = [.. model.Cascades];
        foreach (var (kind, table, child) in facts.Select(fact => ((string)fact[0], (string)fact[1], fact[2] as string ?? "")))
        {
            _names.Add(table);
            if (kind is "view" or "policy")
            {
                _opaque.Add(table);
            }

            if (kind is "view" or "trigger")
            {
                _triggered.Add(table);
            }

            if (kind == "update" || (kind == "delete" && !Array.Exists(model.Cascades, known => ChangeSet.TableNames.Equals(known.Parent, table) && ChangeSet.TableNames.Equals(known.Child, child))))
            {
                cascades.Add(new(table, child, kind == "update"));
            }
        }

        _cascades = cascades.ToLookup(cascade => cascade.Parent, ChangeSet.TableNames);
    }

    public string Version { get; }

    /// <summary>Whether reading what the model takes for a table may read others.</summary>
    public bool IsOpaque(string table) => _opaque.Contains(table);

    /// <summary>Whether the database is known to have no such table.</summary>
    public bool Lacks(string table) => _names.Count > 0 && !_names.Contains(table);

    /// <summary>Each table that the changes reach, with what may have happened to it. Null if that can be any table.</summary>
    public ILookup<string, Effect>? EffectsOf(ChangeSet changes)
    {
        List<(string Table, Effect Effect)> effects = [.. changes.Tables.Select(table => (table.Key, new Effect(table.Value, false)))];
        HashSet<Cascade> followed = [];
        for (var i = 0; i < effects.Count; i++)
        {
            var (table, (change, isCascade)) = effects[i];
            foreach (var cascade in _cascades[table].Where(cascade => cascade.OnUpdate ? change.Rekeys : change.Deletes))
            {
                var child = TableChange.Unknown();
                if (!isCascade && cascade.ParentColumn is { } key && change.Columns.TryGetValue(key, out var parents) && parents.Count > 0)
                {
                    child.Columns[cascade.ChildColumn!] = parents;
                }

                if (!isCascade || followed.Add(cascade))
                {
                    effects.Add((cascade.Child, new(child, true)));
                }
            }
        }

        return changes.IsEverything || effects.Exists(effect => _triggered.Contains(effect.Table)) ? null : effects.ToLookup(effect => effect.Table, effect => effect.Effect, ChangeSet.TableNames);
    }
}

/// <summary>What a write did to one table, directly or not.</summary>
/// <param name="Change">What may have happened.</param>
/// <param name="IsCascade">If so, the values of a foreign key are those that the rows had, so no other parent lost a row.</param>
internal readonly record struct Effect(TableChange Change, bool IsCascade);
