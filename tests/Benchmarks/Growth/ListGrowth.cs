using static ActorReactive.Dom.Html;

namespace ActorReactive.Benchmarks;

/// <summary>Whether one edit of a collection costs a page, or a view, more when the collection is long.</summary>
internal static class ListGrowth
{
    public static async Task MeasureAsync(Bench bench)
    {
        // Edits that change the size take turns with their opposite, so that it stays the same.
        await RepeatAsync(bench, "Append to a keyed `Repeat`, or remove its last row", (_, list, number) => Toggle(list, number, list.Count - (1 - (number % 2))));
        await RepeatAsync(bench, "Insert into a keyed `Repeat`, or remove a row, anywhere", (work, list, number) => Toggle(list, number, work.AnyIndex()));
        await RepeatAsync(bench, "Move a row of a keyed `Repeat` anywhere", (work, list, _) => list.Move(work.AnyIndex(), work.AnyIndex()));
        await RepeatAsync(bench, "Set an item of a `Repeat` with no key", (work, list, number) => list[work.AnyIndex()] = -number, isKeyed: false);
        await Workload.CompareAsync(bench, "Set an item of a `Repeat` over a dictionary's values", DictionaryAsync);
        await Workload.CompareAsync(bench, "Set an item behind a filtered and sorted `Repeat`, and a total", ViewAsync);
    }

    private static void Toggle(ReactiveList<int> list, int number, int index)
    {
        if (number % 2 == 1)
        {
            list.Insert(index, -number);
        }
        else
        {
            list.RemoveAt(index);
        }
    }

    private static Dom.DomElement Row(int item) => Li(Workload.Text(item));

    private static Task RepeatAsync(Bench bench, string name, Action<Workload, ReactiveList<int>, int> edit, bool isKeyed = true) => Workload.CompareAsync(bench, name, async work =>
    {
        var list = new ReactiveList<int>(work.Many(index => index));
        var page = await work.OpenAsync(() => Ul(Live.Repeat(list, Row, isKeyed ? item => item : null)), number => edit(work, list, number));
        work.IsRight = () => page.Text("ul") == string.Concat(list);
    });

    private static async Task DictionaryAsync(Workload work)
    {
        var map = new ReactiveDictionary<int, int>(work.Many(index => KeyValuePair.Create(index, index)));
        var page = await work.OpenAsync(() => Ul(Live.Repeat(() => map.Values, Row)), number => map[work.AnyIndex()] = -number);
        work.IsRight = () => page.Text("ul") == string.Concat(map.Values);
    }

    private static async Task ViewAsync(Workload work)
    {
        var list = new ReactiveList<int>(work.Many(index => index));
        var view = list.AsView().Filter(item => item % 4 != 0).Sort(item => item % 1000);
        var total = view.Total(item => (long)item);
        var page = await work.OpenAsync(() => Div(Ul(Live.Repeat(() => view, Row)), Live.Region(() => P($"{total.Get()}"))), number => list[work.AnyIndex()] = work.Size + number);
        work.IsRight = () => page.Text("ul") == string.Concat(list.Where(item => item % 4 != 0).OrderBy(item => item % 1000)) && page.Text("p") == $"{view.Sum(item => (long)item)}";
    }
}
