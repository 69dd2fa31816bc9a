using System.Runtime.CompilerServices;

namespace ActorReactive.Graph.Readers;

/// <summary>One separately re-run part of a computation: a loop's body, or a region of a page. Only its <see cref="ReaderSet"/> sets these members.</summary>
internal class Reader
{
    // Null, one subscription or an array of them.
    private object? _subscriptions;

    /// <summary>What it depends on, in the order read.</summary>
    public ReadOnlySpan<Subscription> Subscriptions =>
        _subscriptions is Subscription ? new ReadOnlySpan<Subscription>(ref Unsafe.As<object?, Subscription>(ref _subscriptions)) : (Subscription[]?)_subscriptions;

    /// <summary>Whether a pass has found it stale since it last ran.</summary>
    public bool ReportedStale { get; set; }

    public void Subscribe(Subscription? sole, Subscription[]? many) => _subscriptions = sole ?? (object?)many;
}

/// <summary>The outcome of one run. If <paramref name="Blocking"/> is set, the result or exception is a draft.</summary>
internal readonly record struct RunResult<T>(T? Result, Exception? Exception, bool Blocking);
