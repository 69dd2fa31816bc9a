using System.ComponentModel;
using ActorReactive.Graph;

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

    /// <summary>The newest <see cref="Revision.Cause"/> among the reads.</summary>
    internal long Cause { get; private set; }

    internal RunMemos? Memos { get; private set; }

    /// <summary>Valid while this is the thread's innermost scope.</summary>
    internal ReadOnlySpan<Dependency> Reads => _context is { } context && context == RunContext.Active ? context.ReadsFrom(_start) : [];

    /// <summary>Marks the current run, if there is one, as a draft. Only a change in something it read makes it run again.</summary>
    public static void Block() => Current?.IsBlocked = true;

    /// <summary>
    /// Runs <paramref name="body"/> on one snapshot. It sees its own writes at once; everyone else sees them together
    /// when the outermost batch ends, even if it throws.
    /// </summary>
    public static void Batch(Action body)
    {
        ArgumentNullException.ThrowIfNull(body);
        Batch(body, static body => body());
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void Batch<TTask>(Func<TTask> body)
        where TTask : Task => throw new NotSupportedException(AsyncBodyError);

    /// <summary>Runs <paramref name="function"/> on the current snapshot, without passing its dependencies or its blocking to the current run.</summary>
    public static T Untracked<T>(Func<T> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        using var frame = RunContext.Enter();
        frame.Context.Scope = null;
        return function();
    }

    /// <inheritdoc cref="Untracked{T}(Func{T})"/>
    public static void Untracked(Action function)
    {
        ArgumentNullException.ThrowIfNull(function);
        using var frame = RunContext.Enter();
        frame.Context.Scope = null;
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
            scope._kept = scope.Reads.ToArray();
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

    /// <summary>A batch without a closure. Returns whether it changed a variable; a nested batch commits nothing, so it returns false.</summary>
    internal static bool Batch<TState>(TState state, Action<TState> body)
    {
        using var frame = RunContext.Enter();
        var context = frame.Context;
        if (context.Batch is not null || context.WriteBan is not null)
        {
            body(state);
            return false;
        }

        var batch = context.OpenBatch();
        bool changed;
        try
        {
            body(state);
        }
        finally
        {
            changed = batch.Commit(context);
        }

        return changed;
    }

    internal void Record(Source source, in Reading reading)
    {
        ValidFrom = Math.Max(ValidFrom, reading.From);
        Cause = Math.Max(Cause, reading.Revision.Cause);
        if (reading.Inputs is null)
        {
            Add(new(source, reading.Revision.Version));
            return;
        }

        foreach (var input in reading.Inputs)
        {
            Add(input);
        }
    }

    internal void Close()
    {
        _context!.DropReadsFrom(_start);
        _context = null;
        _seen = null;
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
}
