namespace ActorReactive.Graph;

/// <summary>What a batch has done to one variable.</summary>
internal abstract class PendingWrite(VariableNode variable)
{
    public const string WriteBan = "An update function must be pure, because it may run again. Put the writes side by side in ReactiveScope.Batch.";

    public VariableNode Variable { get; } = variable;

    /// <summary>The revision that <see cref="Next"/> was prepared against.</summary>
    public Revision? Expected { get; protected set; }

    /// <summary>The revision to publish, or null if the write changes nothing.</summary>
    public Revision? Next { get; protected set; }

    /// <summary>What an update function threw when it ran again. That update is left out.</summary>
    public Exception? Failure { get; protected set; }

    /// <summary>Runs the user code that a commit needs, update functions and <c>Equals</c>, against the latest revision.</summary>
    public abstract void Prepare();
}

/// <param name="variable">The variable.</param>
/// <param name="basis">The revision that the first update was applied to; null if the batch began with a plain write.</param>
internal sealed class PendingWrite<T>(VariableNode<T> variable, Revision? basis) : PendingWrite(variable)
{
    private Revision? _basis = basis;
    private Func<T, T>? _firstUpdate;
    private List<Func<T, T>>? _laterUpdates;

    public ReactiveValue<T> Value { get; private set; } = null!;

    public static ReactiveValue<T> Apply(Func<T, T> update, ReactiveValue<T> value) => new(update(value.Get()), null, value.Blocking);

    public void Set(ReactiveValue<T> value) => (Value, _basis, _firstUpdate, _laterUpdates) = (value, null, null, null);

    public void Updated(Func<T, T> update, ReactiveValue<T> result)
    {
        Value = result;
        if (_basis is null)
        {
            return;
        }

        if (_firstUpdate is null)
        {
            _firstUpdate = update;
        }
        else
        {
            (_laterUpdates ??= []).Add(update);
        }
    }

    public override void Prepare()
    {
        var latest = variable.Latest;
        var current = VariableNode<T>.ValueOf(latest);
        if (_basis is not null && _basis != latest)
        {
            (_basis, Value, Failure) = (latest, current, null);
            Replay(_firstUpdate!);
            _laterUpdates?.ForEach(Replay);
        }

        Expected = latest;
        Next = Value.Matches(current, variable.Equality) ? null : new Revision<T>(Value) { Version = latest.Version + 1 };
    }

    private void Replay(Func<T, T> update)
    {
        try
        {
            Value = Apply(update, Value);
        }
        catch (Exception exception)
        {
            Failure ??= exception;
        }
    }
}
