using System.ComponentModel;
using System.Runtime.CompilerServices;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive;

/// <summary>The record of one run: what it read, and whether it is blocked. The static members act on the calling thread's run.</summary>
/// <remarks>A scope belongs to one thread while it runs, and never follows an <c>await</c>. A finished scope is immutable.</remarks>
public sealed class ReactiveScope
{
    internal const string AsyncBodyError =
        "Reactive code is synchronous: reads after an await are not tracked, and an exception there would end the process. "
        + "Await first and then call this, or use AsyncDerivedValue or ReactiveTask.";

    private const int LinearSearchLimit = 24;

    private readonly int _start;
    private RunContext? _context;
    private HashSet<Source>? _seen;
    private Dependency[]? _kept;

    internal ReactiveScope(RunContext context, RunMemos? memos)
    {
        _context = context;
        _start = context.Reads.Count;
        Memos = memos;
    }

    /// <summary>The scope that tracks this thread's reads, or null if they are untracked.</summary>
    public static ReactiveScope? Current => RunContext.Active?.Scope;

    /// <summary>Whether reads on this thread are being tracked.</summary>
    public static bool IsActive => Current is not null;

    /// <summary>Whether the run has read data that is not ready, which makes its output a draft.</summary>
    public bool IsBlocked { get; private set; }

    /// <summary>Each source read, with the version first seen. Kept after the run only for a scope from <see cref="Track(Action)"/>.</summary>
    public IReadOnlyList<ReactiveVersion> Dependencies => Array.ConvertAll(_kept ?? Reads.ToArray(), read => new ReactiveVersion(read));

    /// <summary>The earliest commit at which every read so far had the value seen.</summary>
    internal long ValidFrom { get; private set; }

    /// <summary>The newest <see cref="Revision.Origin"/> among the reads.</summary>
    internal long Origin { get; private set; }

    internal RunMemos? Memos { get; set; }

    /// <summary>Valid while this is the thread's innermost scope.</summary>
    internal ReadOnlySpan<Dependency> Reads => _context is { } context && context == RunContext.Active ? context.ReadsFrom(_start) : [];

    /// <summary>Marks the current run, if there is one, as a draft. Only a change in something it read makes it run again.</summary>
    public static void Block() => Current?.IsBlocked = true;

    /// <summary>
    /// Runs <paramref name="body"/> on one snapshot. It sees its own writes at once; everyone else sees them together
    /// when the outermost batch ends, even if it throws. It does not check what it read: <see cref="Transaction(Action)"/> does.
    /// </summary>
    public static void Batch(Action body)
    {
        ArgumentNullException.ThrowIfNull(body);
        WriteBatch.Run(body, static body => body());
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void Batch<TTask>(Func<TTask> body)
        where TTask : Task => throw new NotSupportedException(AsyncBodyError);

    /// <summary>Runs <paramref name="body"/> as if no other thread ran meanwhile. If anything that it read has changed by its end, it runs again.</summary>
    /// <remarks>
    /// It has committed when it returns, along with earlier writes of the enclosing batch, handler or loop. If it throws, none of its own
    /// writes happen. The body must do nothing but read and write reactive state. One inside another commits with the outer one.
    /// </remarks>
    public static T Transaction<T>(Func<T> body)
    {
        ArgumentNullException.ThrowIfNull(body);

        // The overload below catches tasks, but not a ValueTask or a generic caller.
        return Awaitable<T>.Is ? throw new NotSupportedException(AsyncBodyError) : Graph.Runs.Transaction.Run(body, static body => body());
    }

    /// <inheritdoc cref="Transaction{T}(Func{T})"/>
    public static void Transaction(Action body)
    {
        ArgumentNullException.ThrowIfNull(body);
        Graph.Runs.Transaction.Run(body, static body =>
        {
            body();
            return 0;
        });
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static void Transaction<TTask>(Func<TTask> body, ValueTuple _ = default)
        where TTask : Task => throw new NotSupportedException(AsyncBodyError);

    /// <summary>Runs <paramref name="function"/> on the current snapshot, without passing its dependencies or its blocking to the current run.</summary>
    public static T Untracked<T>(Func<T> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        using var frame = RunContext.Enter();
        using var untracked = frame.Context.Tracking(null);
        return function();
    }

    /// <inheritdoc cref="Untracked{T}(Func{T})"/>
    public static void Untracked(Action function)
    {
        ArgumentNullException.ThrowIfNull(function);
        using var frame = RunContext.Enter();
        using var untracked = frame.Context.Tracking(null);
        function();
    }

    /// <summary>Runs <paramref name="function"/> so that the current run gets its dependencies but is not blocked by it.</summary>
    public static T NonBlocking<T>(Func<T> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (Current is not { } scope)
        {
            return function();
        }

        var wasBlocked = scope.IsBlocked;
        scope.IsBlocked = false;
        try
        {
            return function();
        }
        finally
        {
            scope.IsBlocked = wasBlocked;
        }
    }

    /// <summary>Runs <paramref name="body"/> as a batch in a scope of its own and returns that scope. The current run gets nothing from it.</summary>
    public static ReactiveScope Track(Action body)
    {
        ArgumentNullException.ThrowIfNull(body);
        ReactiveScope? scope = null;
        Batch(() =>
        {
            using var run = new ScopedRun(RunContext.Active!);
            scope = run.Scope;
            body();
            scope.KeepReads();
        });
        return scope!;
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static ReactiveScope Track<TTask>(Func<TTask> body)
        where TTask : Task => throw new NotSupportedException(AsyncBodyError);

    /// <summary>Calls <paramref name="function"/> once per run and key; later calls get the same outcome. Outside a run it just calls it.</summary>
    /// <exception cref="ReactiveException">The function threw during a run.</exception>
    public static T Freeze<T>(object key, Func<T> function)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(function);
        return Current is { } scope ? (scope.Memos ??= new()).Freeze(key, function).Get() : function();
    }

    /// <summary>
    /// Like <see cref="Freeze"/>, but the outcome lasts through a series of blocked runs, so a request is not made anew
    /// by each. After the first unblocked run the pins are dropped and the run repeats once.
    /// </summary>
    /// <exception cref="ReactiveException">The function threw during a run.</exception>
    public static T Pin<T>(object key, Func<T> function)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(function);
        return Current is { } scope ? (scope.Memos ??= new()).Pin(key, function).Get() : function();
    }

    /// <inheritdoc cref="WriteBatch.Run"/>
    internal static bool Batch<TState>(TState state, Action<TState> body) => WriteBatch.Run(state, body);

    internal void Record(Source source, in Reading reading)
    {
        ValidFrom = Math.Max(ValidFrom, reading.From);
        Origin = Math.Max(Origin, reading.Revision.Origin);
        switch (reading.Kind)
        {
            case ReadingKind.Shared or ReadingKind.Overwritten:
                Add(new(source, reading.Revision.Version));
                break;
            case ReadingKind.Draft:
                AddInputs([new(source, Reading.DraftVersion)]);
                break;
            default:
                AddInputs(reading.Inputs!);
                break;
        }
    }

    /// <summary>Keeps the reads so far for after the run.</summary>
    internal void KeepReads() => _kept = Reads.ToArray();

    /// <summary>Takes over what a finished scope kept.</summary>
    internal void Adopt(ReactiveScope inner)
    {
        (Origin, IsBlocked) = (Math.Max(Origin, inner.Origin), IsBlocked || inner.IsBlocked);
        Array.ForEach(inner._kept!, Add);
    }

    internal void Close()
    {
        _context!.DropReadsFrom(_start);
        _context = null;
        _seen = null;
    }

    // A run that outlasts the batch can depend only on committed values, so there a draft gives way to what it read.
    // A derived value is a draft itself, and copying the inputs at each link would make a chain quadratic.
    private void AddInputs(Dependency[] inputs)
    {
        var drafts = _context!.Evaluations.IsEmpty ? _context.Drafts : null;
        Stack<Dependency> waiting = new(Enumerable.Reverse(inputs));
        while (waiting.TryPop(out var input))
        {
            if (drafts is null || input.Version != Reading.DraftVersion)
            {
                Add(input);
            }
            else if (drafts.Derived.TakeInputs(input.Source, this) is { } further)
            {
                Array.ForEach([.. Enumerable.Reverse(further)], waiting.Push);
            }
        }
    }

    private void Add(Dependency dependency)
    {
        if (_seen is null)
        {
            var reads = _context!.ReadsFrom(_start);
            foreach (ref readonly var read in reads)
            {
                if (read.Source == dependency.Source)
                {
                    return;
                }
            }

            if (reads.Length == LinearSearchLimit)
            {
                _seen = [.. reads.ToArray().Select(read => read.Source)];
            }
        }

        if (_seen?.Add(dependency.Source) != false)
        {
            _context!.Reads.Add(dependency);
        }
    }

    private static class Awaitable<T>
    {
        public static readonly bool Is = typeof(T).GetMethod(nameof(Task.GetAwaiter), Type.EmptyTypes) is not null;
    }
}
