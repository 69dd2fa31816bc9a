using System.Runtime.CompilerServices;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive;

/// <summary>A task read as a reactive value. It blocks while the task is pending. Get one from <see cref="ReactiveTask.ToReactive{T}"/>.</summary>
/// <remarks>Thread-safe and reactive.</remarks>
public sealed class ReactiveTask<T>
{
    private readonly Task _task;
    private readonly Lazy<ReactiveValue<T>> _final;
    private readonly VariableNode<T> _outcome;

    internal ReactiveTask(Task task, Func<T> result, SourceName name)
    {
        (_task, _final) = (task, new(() => ReactiveTask.OutcomeOf(task, result)));

        // A task that is already done must be so on every snapshot, or a run that made it would block for nothing.
        var done = task.IsCompleted;
        _outcome = new(done ? _final.Value : ReactiveValue.NotReady<T>(), name) { Equality = false };
        if (!done)
        {
            FreshLoads.Note(_outcome);
            task.ContinueWith(_ => _outcome.Publish(_final.Value), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        }
    }

    /// <summary>Whether the task has ended, in any way. Reactive, and does not block.</summary>
    public bool IsCompleted => !GetValue().Blocking;

    /// <summary>Why the task failed or was cancelled; null while it is pending or if it succeeded. Reactive, and does not block.</summary>
    public Exception? Exception => GetValue() is { Blocking: false } value ? value.Exception : null;

    /// <summary>The task's result. While it is pending, this blocks the run and throws.</summary>
    /// <exception cref="ReactiveException">The task is pending, failed or was cancelled.</exception>
    public T Get() => GetValue().Get();

    /// <summary>Like <see cref="Get"/>, but leaves an exception or the blocking flag inside the value.</summary>
    public ReactiveValue<T> GetValue()
    {
        // Code that has just awaited the task can get here before the continuation above does.
        if (_task.IsCompleted && VariableNode<T>.ValueOf(_outcome.Latest).Blocking)
        {
            _outcome.Publish(_final.Value);
        }

        return _outcome.Read();
    }

    /// <summary>The name and outcome. Adds no dependency.</summary>
    public override string ToString() => $"{_outcome.Name} = {(_outcome.Peek() is { Blocking: false } value ? value : "(pending)")}";
}

/// <summary>Wraps tasks as reactive values. Thread-safe. The compiler fills in the parameters that name the value in diagnostics.</summary>
public static class ReactiveTask
{
    /// <summary>The reactive view of <paramref name="task"/>. Each task has one, so a run can ask for it every time.</summary>
    public static ReactiveTask<T> ToReactive<T>(this Task<T> task, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(task);
        return Views<T>.OfResults.GetValue(task, _ => new(task, () => task.Result, new(name, file, line)));
    }

    /// <summary>The reactive view of a task without a result. Its value is null.</summary>
    public static ReactiveTask<object?> ToReactive(this Task task, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(task);
        return Views<object?>.OfCompletions.GetValue(task, _ => new(task, static () => null, new(name, file, line)));
    }

    internal static ReactiveValue<T> OutcomeOf<T>(Task finished, Func<T> result) =>
        finished.IsCompletedSuccessfully
            ? ReactiveValue.Of(result())
            : new(default, ReactiveException.Unwrap(finished.Exception?.InnerException ?? new TaskCanceledException(finished)), false);

    private static class Views<T>
    {
        public static readonly ConditionalWeakTable<Task, ReactiveTask<T>> OfResults = [];
        public static readonly ConditionalWeakTable<Task, ReactiveTask<T>> OfCompletions = [];
    }
}
