namespace ActorReactive.Graph.Store;

/// <summary>Counting for things that are finished for good once their count reaches zero.</summary>
internal static class ReferenceCount
{
    public static bool TryIncrement(ref int count)
    {
        for (var seen = Volatile.Read(ref count); seen > 0; seen = Volatile.Read(ref count))
        {
            if (Interlocked.CompareExchange(ref count, seen + 1, seen) == seen)
            {
                return true;
            }
        }

        return false;
    }
}
