namespace ActorReactive.Graph.Store;

/// <summary>
/// Lets a dependent learn that a source may have changed without asking it. A commit trips the wires before any reader can
/// see it. A wire comes off as it trips, so writes that nobody has looked at since cost nothing more. That of a derived
/// value stays for one more write, as it would usually be set again at once. Every member is used under the timeline's lock.
/// </summary>
internal class Tripwire
{
    private static readonly Stack<Source> Spreading = [];

    // Set wires form a ring with a bare one that their source holds, so a wire can leave without knowing the source.
    private Tripwire? _previous;

    /// <summary>The next in the ring. While the wire is not set, its owner may use this for a list of its own.</summary>
    public Tripwire? Next { get; set; }

    public bool IsSet => _previous is not null;

    /// <summary>The derived value that depends on the source, if that is what set this wire.</summary>
    public virtual CachedNode? Dependent => null;

    /// <summary>Trips the wires of a source that <paramref name="commit"/> changes, and of each derived value that they lead to.</summary>
    public static void TripAll(Source source, long commit)
    {
        // With a stack of its own, as a chain can be deeper than the thread's.
        for (var next = source; next is not null;)
        {
            var ring = next.Wires;
            next = null;
            for (Tripwire? wire = ring?.Next, after; wire != ring; wire = after)
            {
                after = wire!.Next;
                if (wire.Dependent is not { } dependent || !dependent.TryExpire(commit))
                {
                    wire.Unset();
                    wire.Tripped();
                    continue;
                }

                if (next is not null)
                {
                    Spreading.Push(next);
                }

                next = dependent;
            }

            next ??= Spreading.Count > 0 ? Spreading.Pop() : null;
        }
    }

    /// <summary>Whether a change to one of <paramref name="sources"/> might reach the target. It gives up, and says so, after <paramref name="budget"/> wires.</summary>
    public static bool MayLead(List<Source> sources, CachedNode target, int budget)
    {
        for (var i = 0; i < sources.Count; i++)
        {
            var ring = sources[i].Wires;
            for (var wire = ring?.Next; wire != ring; wire = wire.Next)
            {
                if (wire!.Dependent is { } dependent)
                {
                    sources.Add(dependent);
                }

                if (--budget < 0)
                {
                    return true;
                }
            }
        }

        return sources.Contains(target);
    }

    public void SetOn(Source source)
    {
        if (source.Wires is not { } ring)
        {
            source.Wires = ring = new();
            ring.Next = ring._previous = ring;
        }

        (_previous, Next) = (ring._previous, ring);
        _previous!.Next = ring._previous = this;
    }

    public void Unset()
    {
        if (_previous is not null)
        {
            (_previous.Next, Next!._previous) = (Next, _previous);
            _previous = Next = null;
        }
    }

    protected virtual void Tripped()
    {
    }
}
