namespace ActorReactive.Graph;

/// <summary>The sources that a loop or a derived value reads. Used on its actor's thread.</summary>
internal sealed class Subscriptions(ReactiveRuntime runtime, Signal reader)
{
    private Dependency[] _current = [];

    public static bool HaveSameSources(ReadOnlySpan<Dependency> left, ReadOnlySpan<Dependency> right)
    {
        if (left.Length != right.Length)
        {
            return false;
        }

        for (var i = 0; i < left.Length; i++)
        {
            if (left[i].Source != right[i].Source)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Reads the sources that are new, as of commit <paramref name="asOf"/>, and forgets those that are gone.</summary>
    public void Replace(Dependency[] next, long asOf, Epoch epoch)
    {
        var previous = _current;
        _current = next;
        if (previous == next || HaveSameSources(previous, next))
        {
            return;
        }

        var dropped = previous.Length == 0 ? null : previous.Select(dependency => dependency.Source).ToHashSet();
        foreach (var (source, _) in next)
        {
            if (dropped?.Remove(source) != true)
            {
                SourcePort.Read(runtime, source, reader, asOf, epoch);
            }
        }

        foreach (var source in dropped ?? Enumerable.Empty<Source>())
        {
            SourcePort.Forget(runtime, source, reader, epoch);
        }
    }
}
