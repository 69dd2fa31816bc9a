using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace ActorReactive.Data.Rounds;

/// <summary>Suspends the application's retrying strategy, which would refuse a round's transaction, or retry one query outside it.</summary>
internal sealed class SingleAttempt(DbContext context) : ExecutionStrategy(context, 0, TimeSpan.Zero)
{
    public override bool RetriesOnFailure => false;

    public static Task<T> RunAsync<T>(DbContext context, Func<Task<T>> work) => new SingleAttempt(context).ExecuteAsync(work);

    protected override bool ShouldRetryOn(Exception exception) => false;
}
