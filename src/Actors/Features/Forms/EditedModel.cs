using System.Runtime.CompilerServices;
using ActorReactive.Features.Forms.Models;

namespace ActorReactive.Features.Forms;

/// <summary>Stops a submit handler whose edits clash with what is saved. The form catches it, and shows the clashes.</summary>
internal sealed class ClashException(IEnumerable<Clash> clashes)
    : InvalidOperationException($"Someone else has changed {string.Join(", ", clashes.Select(clash => clash.Field))} too, so nothing was applied. The form now asks the user which to keep.");

/// <summary>
/// The user's version of a record, beside the version that the edits began from and the latest that is known to be saved.
/// What the form shows is worked out from the three on each read, so a frame never has the record and the form at different moments.
/// </summary>
internal abstract class EditedModel<TModel>
    where TModel : class
{
    // Compared by reference: an entity's Equals often looks at its id alone.
    private readonly ReactiveVariable<TModel> _model;

    // Null until the first edit.
    private readonly ReactiveVariable<TModel?> _base = new((TModel?)null) { Equality = false };
    private readonly ReactiveDictionary<string, int[]> _rowNumbers = new();

    [NotResumable]
    private readonly ReactiveVariable<Fetched?> _fetched = new((Fetched?)null);

    [NotResumable]
    private readonly ReactiveVariable<DerivedValue<StrongBox<TModel?>>?> _source = new();
    private Memo? _memo;

    protected EditedModel(TModel initial) => (_model, Keys) = (new(initial) { Equality = false }, new(_rowNumbers));

    public RowKeys Keys { get; }

    public TModel Model => (TModel)Current().Model;

    public IReadOnlyList<Clash> Clashes => Current().Clashes;

    /// <summary>Whether the source now gives a record with another id, to which the edits do not belong.</summary>
    protected bool HasMovedOn => _base.Get() is { } was && Theirs() is { } theirs && AreDifferentRecords(was, theirs);

    // Boxed, or a new version of an entity would pass for equal to the old.
    public void Follow(Func<TModel?> saved) => _source.Set(new DerivedValue<StrongBox<TModel?>>(() => new(saved())));

    public virtual void Reset(TModel model)
    {
        _model.Set(model);
        _base.Set((TModel?)null);
        _fetched.Set((Fetched?)null);
        _rowNumbers.Clear();
    }

    public void Decide(Clash clash, bool keepsMine)
    {
        if (_base.Get() is { } was && Theirs() is { } theirs && !HasMovedOn)
        {
            Take(new ModelMerge(Keys, (clash, keepsMine)).Of(was, _model.Get(), theirs));
        }
    }

    /// <summary>Gives what to call once the entity has been saved.</summary>
    /// <exception cref="ClashException">The entity is left as it was.</exception>
    public Action ApplyTo(TModel entity)
    {
        var applied = BeginEdit();
        if (AreDifferentRecords(applied, entity))
        {
            throw new ArgumentException($"The form edits {typeof(TModel).Name} {ModelIdentity.Of(applied)}, and this is {ModelIdentity.Of(entity)}.", nameof(entity));
        }

        var (merged, source) = (new ModelMerge(Keys).Of(_base.Get()!, applied, entity), Sourced());
        if (merged.Clashes.Count > 0)
        {
            _fetched.Set(new Fetched(ModelCopy.Detached(entity), source));
            throw new ClashException(merged.Clashes);
        }

        ModelAssignment.Assign(entity, merged.Model);
        return () =>
        {
            // Copied only now, when the save has given new rows their keys. What was typed meanwhile stays an edit.
            var saved = ModelCopy.Detached(entity);
            if (ReferenceEquals(_model.Get(), applied))
            {
                Reset(saved);
            }
            else if (_base.Get() is not null)
            {
                _base.Set(applied);
            }

            _fetched.Set(_base.Get() is not null || ReferenceEquals(_model.Get(), saved) ? new Fetched(saved, source) : null);
        };
    }

    /// <summary>Takes in what the user now sees of others' changes, so that editing those is no clash, and gives the model to edit.</summary>
    protected TModel BeginEdit()
    {
        if (HasMovedOn)
        {
            Reset(Theirs()!);
        }

        var current = Current();
        if (_base.Get() is null || Theirs() is not null)
        {
            Take(current);
        }

        return _model.Get();
    }

    protected void Edit(TModel model) => _model.Set(model);

    private static bool AreDifferentRecords(TModel first, TModel second) => ModelIdentity.Of(first) is { } id && ModelIdentity.Of(second) is { } other && !id.Equals(other);

    private void Take(Merged merged)
    {
        _model.Set((TModel)merged.Model);
        _base.Set(ModelCopy.Detached((TModel)merged.Base));
    }

    // A render waits for a source that is loading. A handler cannot, and goes by what the form last had.
    private TModel? Sourced() =>
        _source.Get() is not { } source ? null
        : ReactiveScope.IsActive ? source.Get()?.Value
        : source.GetValue() is { Blocking: false, Exception: null } value ? value.Result!.Value
        : _memo?.Theirs;

    private TModel? Theirs()
    {
        var sourced = Sourced();
        return _fetched.Get() is { } fetched && ReferenceEquals(fetched.InPlaceOf, sourced) ? fetched.Record : sourced;
    }

    private Merged Current()
    {
        var (was, mine, theirs) = (_base.Get(), _model.Get(), Theirs());
        if (_memo is not { } memo || !ReferenceEquals(memo.Base, was) || !ReferenceEquals(memo.Mine, mine) || !ReferenceEquals(memo.Theirs, theirs))
        {
            _memo = memo = new(was, mine, theirs, theirs is null ? new(mine, was ?? mine, [])
                : was is null || AreDifferentRecords(was, theirs) ? new(theirs, theirs, [])
                : new ModelMerge(Keys).Of(was, mine, theirs));
        }

        return memo.Result;
    }

    /// <summary>A version that a save came upon or made. It stands for the source's until that changes.</summary>
    private sealed class Fetched(TModel record, TModel? inPlaceOf)
    {
        public TModel Record => record;

        public TModel? InPlaceOf => inPlaceOf;
    }

    private sealed record Memo(TModel? Base, TModel Mine, TModel? Theirs, Merged Result);
}
