namespace ActorReactive.Graph;

/// <summary>The ids of the variables changed most recently, so that a page can find what changed without visiting all that it read.</summary>
internal static class ChangeLog
{
    private const int Capacity = 1 << 14;
    private static readonly long[] Ids = new long[Capacity];
    private static long _position;

    public static long Position => Volatile.Read(ref _position);

    /// <summary>Called under the timeline's lock.</summary>
    public static void Append(long id)
    {
        // The position moves first, so a reader that saw an overwritten slot also sees that it was overrun.
        var position = _position;
        Volatile.Write(ref _position, position + 1);
        Volatile.Write(ref Ids[position % Capacity], id);
    }

    public static long IdAt(long position) => Volatile.Read(ref Ids[position % Capacity]);

    /// <summary>Whether the entries from <paramref name="position"/> on are intact. Ask after reading them.</summary>
    public static bool Reaches(long position) => Position - position <= Capacity;
}
