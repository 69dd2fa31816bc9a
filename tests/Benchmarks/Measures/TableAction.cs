namespace ActorReactive.Benchmarks;

/// <summary>A row of the table page as a tab shows it.</summary>
internal sealed record TableRow(string Id, string Label, bool IsSelected);

/// <summary>One of the table page's six actions, and the check of its answer. They are run in the order of <see cref="All"/>.</summary>
/// <param name="Name">What it does.</param>
/// <param name="Target">The id of its button, or the class of the link in row <see cref="ClickedRow"/>.</param>
/// <param name="IsAnswer">Whether the second table is what the action makes of the first.</param>
internal sealed record TableAction(string Name, string Target, Func<TableRow[], TableRow[], bool> IsAnswer)
{
    public const int ClickedRow = 4;

    public static readonly TableAction Create = new("create 1,000 rows", "run", (_, after) =>
        after.Length == 1000 && after.DistinctBy(row => row.Id).Count() == 1000 && after.All(row => row.Label.Split(' ').Length == 3 && !row.IsSelected));

    public static readonly TableAction[] All =
    [
        Create,
        new("update every tenth row", "update", (before, after) => after.SequenceEqual(before.Select((row, i) => i % 10 == 0 ? row with { Label = row.Label + " !!!" } : row))),
        new("swap two rows", "swaprows", (before, after) => after.SequenceEqual(before.Select((row, i) => i is 1 or 998 ? before[999 - i] : row))),
        new("select a row", "lbl", (before, after) => after.SequenceEqual(before.Select((row, i) => row with { IsSelected = i == ClickedRow }))),
        new("remove a row", "remove", (before, after) => after.SequenceEqual(before.Where((_, i) => i != ClickedRow))),
        new("clear the table", "clear", (_, after) => after.Length == 0),
    ];

    public async Task RunAsync(LoadTab tab)
    {
        var before = tab.Read(() => RowsOn(tab));
        var answered = tab.UntilAsync(() => IsAnswer(before, RowsOn(tab)), () => $"the answer to \"{Name}\"");
        tab.Click(() => tab.ById(Target) ?? tab.ById("tbody")!.Elements().ElementAt(ClickedRow).Find(node => node.HasClass(Target)));
        await answered;
    }

    private static TableRow[] RowsOn(LoadTab tab) =>
        [.. tab.ById("tbody")!.Elements().Select(row => new TableRow(row.Elements().First().InnerText, row.Find(node => node.HasClass("lbl"))!.InnerText, row.HasClass("danger")))];
}
