using ActorReactive.Graph.Runs;

namespace ActorReactive.Tests;

/// <summary>
/// Accounts, seats and a rota, with operations on them and a serial model of each. An operation leaves what it saw in a
/// variable of its own, in the same commit as its writes. That gives the order of the history, and adds no conflict.
/// </summary>
internal sealed class Bank
{
    public const int Kinds = 6;
    private const int Size = 3;

    private readonly Func<Func<int>, int> _transact;
    private readonly ReactiveVariable<Amount>[] _accounts;
    private readonly ReactiveVariable<Amount>[] _onCall;
    private readonly DerivedValue<int> _doctors;
    private readonly ReactiveDictionary<int, Amount> _seats = new();
    private readonly Action _step;
    private readonly List<(Operation Operation, ReactiveVariable<int> Receipt)> _history = [];

    /// <param name="transact">What stands for a transaction.</param>
    /// <param name="step">Called wherever user code runs on the way to a commit: bodies, update functions and Equals.</param>
    public Bank(Func<Func<int>, int> transact, Action step)
    {
        (_transact, _step) = (transact, step);
        (_accounts, _onCall) = (Variables(10), Variables(1));
        _doctors = new(() => _onCall.Sum(doctor => doctor.Get().Value));
    }

    public static int Transaction(Func<int> body) => ReactiveScope.Transaction(body);

    /// <summary>A transaction with a fault put in: it checks nothing that it read.</summary>
    public static int Unchecked(Func<int> body)
    {
        var result = 0;
        ReactiveScope.Batch(() => result = body());
        return result;
    }

    public void Run(Operation operation)
    {
        var (kind, i, j) = operation;
        var receipt = new ReactiveVariable<int>(int.MinValue);
        lock (_history)
        {
            _history.Add((operation, receipt));
        }

        switch (kind)
        {
            case 0:
                Transact(() =>
                {
                    var balance = _accounts[i].Get().Value;
                    if (balance >= 7)
                    {
                        _accounts[i].Set(Of(balance - 7));
                        _accounts[j].Set(Of(_accounts[j].Get().Value + 7));
                    }

                    return balance;
                });
                break;
            case 1:
                Transact(() => _seats.TryAdd(i, Of(j)) ? 1 : _seats.Remove(j) ? 2 : 0);
                break;
            case 2:
                Transact(() =>
                {
                    var doctors = _doctors.Get();
                    _onCall[i].Set(Of(doctors > 2 ? 0 : 1));
                    return doctors;
                });
                break;
            case 3:
                ReactiveScope.Batch(() =>
                {
                    Move(i, j);
                    receipt.Set(0);
                });
                break;
            case 4:
                ReactiveScope.Batch(() =>
                {
                    Move(i, j);
                    Transact(() => _accounts[i].Get().Value);
                });
                break;
            default:
                Transact(() => _accounts.Sum(account => account.Get().Value) + (100 * _seats.Count));
                break;
        }

        void Transact(Func<int> body) => _transact(() =>
        {
            receipt.Set(body());
            _step();
            return 0;
        });
    }

    /// <summary>Replays the history one operation at a time. Returns the first difference, or null.</summary>
    public string FindAnomaly()
    {
        var (accounts, onCall, seats) = (Enumerable.Repeat(10, Size).ToArray(), Enumerable.Repeat(1, Size).ToArray(), new Dictionary<int, int>());
        foreach (var (operation, receipt) in _history.OrderBy(entry => entry.Receipt.Node.Head.Commit))
        {
            var (kind, i, j) = operation;
            var expected = kind switch
            {
                0 => accounts[i],
                1 => seats.TryAdd(i, j) ? 1 : seats.Remove(j) ? 2 : 0,
                2 => onCall.Sum(),
                5 => (10 * Size) + (100 * seats.Count),
                _ => 0,
            };
            var moved = kind is 3 or 4 ? 1 : kind == 0 && expected >= 7 ? 7 : 0;
            accounts[i] -= moved;
            accounts[j] += moved;
            onCall[i] = kind != 2 ? onCall[i] : expected > 2 ? 0 : 1;
            if (receipt.Get() != (kind == 4 ? accounts[i] : expected))
            {
                return $"{operation} saw {receipt.Get()}";
            }
        }

        var state = _accounts.Concat(_onCall).Select(variable => variable.Get().Value).Concat(_seats.OrderBy(seat => seat.Key).Select(seat => (seat.Key * Size) + seat.Value.Value));
        return state.SequenceEqual([.. accounts, .. onCall, .. seats.OrderBy(seat => seat.Key).Select(seat => (seat.Key * Size) + seat.Value)]) ? null : $"it ended as {string.Join(' ', state)}";
    }

    private void Move(int from, int to)
    {
        _accounts[from].Update(amount => Of(amount.Value - 1));
        _accounts[to].Update(amount =>
        {
            _step();
            return Of(amount.Value + 1);
        });
    }

    private Amount Of(int value) => new(value, _step);

    private ReactiveVariable<Amount>[] Variables(int value) => [.. Enumerable.Range(0, Size).Select(_ => new ReactiveVariable<Amount>(Of(value)))];

    internal readonly record struct Operation(int Kind, int First, int Second)
    {
        public static Operation Any(Random random) => new(random.Next(Kinds), random.Next(Size), random.Next(Size));
    }

    private sealed record Amount(int Value, Action Step)
    {
        public bool Equals(Amount other)
        {
            // Not inside a derived value, whose other readers would wait for this thread.
            if (RunContext.Active is { Mode: RunMode.Update })
            {
                Step();
            }

            return Value == other?.Value;
        }

        public override int GetHashCode() => Value;
    }
}
