namespace ActorReactive.Benchmarks;

/// <summary>Clicks the rows of one tab's <see cref="SoakPage"/>, and knows what they must then show.</summary>
internal sealed class OwnRows(LoadTab tab)
{
    private readonly List<int> _order = [.. Enumerable.Range(0, SoakPage.RowCount)];
    private readonly int[] _clicks = new int[SoakPage.RowCount];

    public void ClickAny(Random random)
    {
        var id = random.Next(SoakPage.RowCount);
        if (random.Next(2) == 0)
        {
            _clicks[id]++;
            tab.Click($"count-{id}");
        }
        else
        {
            _order.Remove(id);
            _order.Insert(0, id);
            tab.Click($"raise-{id}");
        }
    }

    public Task AreShownAsync() => tab.ListsAsync("rows", _order.ConvertAll(id => $"{id}:{_clicks[id]}"));
}
