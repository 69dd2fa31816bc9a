using ActorReactive.Data.Plans;
using ActorReactive.Data.Queries;
using ActorReactive.Data.Values;

namespace ActorReactive.Data.Reading;

/// <summary>One reader's own copies of one query's rows. A row that has not changed keeps its copy. Thread-safe.</summary>
internal sealed class Copies
{
    private readonly Lock _lock = new();
    private Answer _answer = Answer.Loading;
    private object?[] _rows = [];
    private object? _result;

    public object? Of(Answer answer, QueryPlan plan)
    {
        lock (_lock)
        {
            if (answer != _answer)
            {
                Dictionary<object, object?> known = new(_rows.Length, ReferenceEqualityComparer.Instance);
                for (var i = 0; i < _rows.Length; i++)
                {
                    if (_answer.Rows![i] is { } row)
                    {
                        known.TryAdd(row, _rows[i]);
                    }
                }

                var copy = new DeepCopy();
                _rows = Array.ConvertAll(answer.Rows!, row => row is not null && known.TryGetValue(row, out var kept) ? kept : copy.Of(row));
                (_answer, _result) = (answer, plan.ResultOf(_rows));
            }

            return _result;
        }
    }
}
