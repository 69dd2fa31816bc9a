using ActorReactive.Data.Databases;
using ActorReactive.Data.Plans;

namespace ActorReactive.Data.Queries;

/// <summary>Where the application asked a query.</summary>
internal readonly record struct CodePlace(string File, int Line);

/// <summary>One question, and the variable through which all its readers get the answer. Only its lane's loop uses what can be set.</summary>
internal sealed class LiveQuery
{
    private const int LongestRetryMilliseconds = 30_000;

    private IAwaiter? _awaiter;
    private int _runs;
    private int _failures;

    /// <param name="question">The question.</param>
    /// <param name="parameters">The values that it was made from.</param>
    /// <param name="site">Where it was first asked.</param>
    /// <param name="count">The count of queries that are wanted.</param>
    /// <param name="first">What it holds at first.</param>
    public LiveQuery(Question question, Dictionary<string, object?> parameters, CodePlace site, QueryCount count, Answer first)
    {
        (Question, Parameters, Interest, Last, IsDue) = (question, question.Freeze(parameters), new(count), first, first == Answer.Loading);
        Reads = Array.ConvertAll(question.Plan.Reads, read => new NarrowedRead(read, Parameters));
        Name = $"{question.Plan.Name} ({Path.GetFileName(site.File.Replace('\\', '/'))}:{site.Line})";
        Variable = new ReactiveVariable<Answer>(first, question.Plan.Name, site.File, site.Line).OnObserved(Observed);
    }

    public Question Question { get; }

    public Dictionary<string, object?> Parameters { get; }

    public NarrowedRead[] Reads { get; }

    public string Name { get; }

    public ReactiveVariable<Answer> Variable { get; }

    public Interest Interest { get; }

    public long CreatedAt { get; } = Environment.TickCount64;

    /// <summary>What the variable was last set to.</summary>
    public Answer Last { get; private set; }

    /// <summary>Whether <see cref="Last"/> may not hold at the next snapshot.</summary>
    public bool IsDue { get; private set; }

    /// <summary>Why it runs next, or last ran.</summary>
    public string Cause { get; private set; } = "its first reader";

    /// <summary>What it gets at the next snapshot in place of a run, since its last run had to be given up.</summary>
    public Answer? Verdict { get; set; }

    /// <summary>Failures in a row that seemed to be the database's and not its own.</summary>
    public int Setbacks { get; set; }

    /// <summary>When it runs again even if nothing is written.</summary>
    public long RunAgainAt { get; private set; } = long.MaxValue;

    public string? Sql { get; set; }

    public bool ReadsClock { get; set; }

    /// <summary>Replaces an earlier awaiter.</summary>
    public void AwaitedBy(IAwaiter awaiter) => Volatile.Write(ref _awaiter, awaiter);

    public void NoteRead() => (_awaiter is null ? null : Interlocked.Exchange(ref _awaiter, null))?.WasRead();

    public void MarkDue(string cause)
    {
        if (!IsDue && Last != Answer.TooSlow)
        {
            (IsDue, Cause) = (true, cause);
        }
    }

    /// <param name="effects">What has changed, or null for anything.</param>
    /// <param name="catalog">The database's catalog.</param>
    public bool IsHitBy(ILookup<string, Effect>? effects, Catalog catalog)
    {
        var plan = Question.Plan;
        if (effects is null || (plan.IsOpaque && !plan.IsDeclared))
        {
            return true;
        }

        for (var i = 0; i < Reads.Length; i++)
        {
            if ((catalog.IsOpaque(Reads[i].Table) && (!plan.IsDeclared || plan.Reads[i].Table is null)) || effects[Reads[i].Table].Any(Reads[i].IsHitBy))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Sets the variable. Call it in the batch that has every other answer of the same snapshot.</summary>
    /// <param name="answer">The answer.</param>
    /// <param name="clockInterval">How soon it runs again if it reads the clock.</param>
    public void Publish(Answer answer, TimeSpan clockInterval)
    {
        // A limit will be met again until the data changes. Any other error may pass by itself.
        _failures = answer.Error is null or LiveQueryException { InnerException: null } ? 0 : _failures + 1;
        RunAgainAt = _failures > 0 ? Environment.TickCount64 + Math.Min(LongestRetryMilliseconds, 500 << Math.Min(_failures, 10))
            : ReadsClock && answer.IsOutcome ? Environment.TickCount64 + (long)clockInterval.TotalMilliseconds
            : long.MaxValue;
        (Last, IsDue, Verdict, Setbacks) = (answer, false, null, 0);
        if (answer.IsOutcome)
        {
            Variable.Description = $"Run {++_runs} was for {Cause}.\n{Sql}";
        }

        Variable.Set(answer);
    }

    private void Observed(bool isObserved)
    {
        Interest.Observed(isObserved);
        if (!isObserved && Last.IsOutcome)
        {
            Interlocked.Exchange(ref _awaiter, null)?.WasWasted(this);
        }
    }
}
