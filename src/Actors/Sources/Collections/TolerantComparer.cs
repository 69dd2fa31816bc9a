namespace ActorReactive.Sources.Collections;

/// <summary>Default equality for deciding whether a write is a change. As for variables, a comparison that throws counts as one.</summary>
internal sealed class TolerantComparer<T> : IEqualityComparer<T>
{
    public static readonly TolerantComparer<T> Instance = new();

    public static bool AreEqual(T? x, T? y)
    {
        try
        {
            return EqualityComparer<T>.Default.Equals(x, y);
        }
        catch (Exception)
        {
            return false;
        }
    }

    public bool Equals(T? x, T? y) => AreEqual(x, y);

    public int GetHashCode(T obj) => EqualityComparer<T>.Default.GetHashCode(obj!);
}
