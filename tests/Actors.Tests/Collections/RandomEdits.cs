namespace ActorReactive.Tests;

internal static class RandomEdits
{
    public static void Apply<T>(Random random, ReactiveList<T> list, Func<T> newItem)
    {
        var (first, second) = (random.Next(list.Count), random.Next(list.Count));
        Action edit = random.Next(list.Count == 0 ? 2 : 9) switch
        {
            0 => () => list.AddRange([newItem(), newItem()]),
            1 or 2 => () => list.Insert(first, newItem()),
            3 or 4 => () => list.RemoveAt(first),
            5 => () => list[first] = newItem(),
            6 => () => list.Move(first, second),
            7 => () => list.Swap(first, second),
            _ => () => list.RemoveAll(new[] { list[first], list[second] }.Contains),
        };
        edit();
    }
}
