namespace ActorReactive.Sources.Collections;

/// <summary>Default equality for deciding whether a write is a change. As for variables, a comparison that throws counts as one.</summary>
internal sealed class TolerantComparer<T> : IEqualityComparer<T>
{
    public static readonly TolerantComparer<T> Instance = new();

    public bool Equals(T? x, T? y) => ReactiveValue.Of(x).Matches(ReactiveValue.Of(y));

    public int GetHashCode(T obj) => EqualityComparer<T>.Default.GetHashCode(obj!);
}
