namespace ActorReactive;

/// <summary>One separately re-run part of a computation, such as a region of a page. Only its <see cref="ReaderSet"/> touches these members.</summary>
internal abstract class Reader
{
    /// <summary>Null, one <see cref="Graph.SharedRead"/> or an array of them, in the order read.</summary>
    internal object? SharedReads { get; set; }

    internal bool ReportedStale { get; set; }
}

/// <summary>The outcome of one run. If <paramref name="Blocking"/> is set, the result or exception is a draft.</summary>
internal readonly record struct RunResult<T>(T? Result, Exception? Exception, bool Blocking);
