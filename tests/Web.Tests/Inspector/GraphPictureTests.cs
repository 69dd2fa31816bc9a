using ActorReactive.Dom;
using ActorReactive.Web.Inspection.Recording;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Inspection;

[Collection(nameof(InspectorTest))]
public sealed class GraphPictureTests : InspectorTest
{
    [Fact]
    public async Task The_picture_has_what_each_region_reads_and_lights_the_path_of_the_chosen_frame()
    {
        var (price, note) = (new ReactiveVariable<int>(1), new ReactiveVariable<string>("a"));
        var total = new DerivedValue<int>(() => price.Get() * 3);
        var page = await OpenAsync(() => Div(note.Get(), Live.Region(() => $"{total.Get()}")));
        note.Set("b");
        await page.FlushAsync();
        price.Set(2);

        var inspector = await InspectAsync(page);
        Assert.Equal(["Scripted", "region", "note = \"b\"", "total = 6", "price = 2"], Nodes(inspector, ".node"));
        Assert.Equal(["region", "total = 6", "price = 2"], Nodes(inspector, ".lit"));
        Assert.Equal((3, 2), (inspector.FindAll(".edge").Count, inspector.FindAll(".edge.lit").Count));

        await inspector.ClickAsync("#frames tbody tr:nth-child(2) button");
        await LookAsync(inspector, page);
        Assert.Equal(["Scripted", "note = \"b\""], Nodes(inspector, ".variable.lit").Prepend(Nodes(inspector, ".region.lit")[0]));
    }

    [Fact]
    public async Task Variables_are_named_after_their_fields_wherever_they_were_made_unless_given_a_name()
    {
        var inspector = await InspectAsync(await OpenAsync<Named>());

        Assert.Equal(
            ["Everyone = 1", "_initialised = 2", "_constructed = 3", "Mounted = 4", "_pair[0] = 5", "_pair[1] = 6", "Amount = 7", "Basket = 8", "_rows = 2 items", "_point = (1, \"x\")", "Tab.address"],
            Nodes(inspector, ".variable"));
    }

    [Fact]
    public async Task A_huge_page_gives_a_small_picture_in_which_the_variable_that_changed_stands_apart()
    {
        var cells = Enumerable.Range(0, 12_000).Select(i => new ReactiveVariable<int>(0, $"cell {i}")).ToArray();
        var page = await OpenAsync(() => Ul(Live.Repeat(() => cells, cell => $"{cell.Get()}")));
        cells[777].Set(1);

        var inspector = await InspectAsync(page);

        Assert.Equal(["Scripted", "repeat", "row ×9,998", "cell 0, … ×9,997", "cell 777 = 1"], Nodes(inspector, ".node"));
        Assert.Single(inspector.FindAll("#partial"));
    }

    [Fact]
    public async Task A_page_with_many_different_parts_is_cut_off_but_keeps_what_is_lit()
    {
        var cells = Enumerable.Range(0, 100).Select(i => new ReactiveVariable<int>(0, $"cell {i}", "Cells.cs", i)).ToArray();
        DomContent Nest(int depth) => depth == cells.Length ? null : Live.Region(() => Fragment($"{cells[depth].Get()}", Nest(depth + 1)));
        var page = await OpenAsync(() => Div(Nest(0)));
        cells[99].Set(1);

        var inspector = await InspectAsync(page);

        Assert.Equal((GraphCapture.MaxRegionNodes, GraphCapture.MaxSourceNodes), (Nodes(inspector, ".region").Length, Nodes(inspector, ".variable").Length));
        Assert.Equal(["region", "cell 99 = 1"], Nodes(inspector, ".lit"));
        Assert.Single(inspector.FindAll("#partial"));
    }

    private sealed record Point(int X, string Y);

    private sealed class Account
    {
        public Account() => Amount = new(7);

        public ReactiveVariable<int> Amount { get; }
    }

    private sealed class Named : Page
    {
        private static readonly ReactiveVariable<int> Everyone = new(1);

        private readonly ReactiveVariable<int> _initialised = new(2);
        private readonly ReactiveVariable<int> _constructed;
        private readonly ReactiveVariable<int>[] _pair = [new(5), new(6)];
        private readonly Account _account = new();
        private readonly ReactiveVariable<int> _given = new(8, "Basket");
        private readonly ReactiveList<int> _rows = new([1, 2]);
        private readonly ReactiveVariable<Point> _point = new(new Point(1, "x"));

        public Named() => _constructed = new(3);

        private ReactiveVariable<int> Mounted { get; set; }

        protected override void WillMount() => Mounted = new(4);

        protected override DomElement Document() =>
            P($"{Everyone.Get() + _initialised.Get() + _constructed.Get() + Mounted.Get() + _pair.Sum(one => one.Get()) + _account.Amount.Get() + _given.Get() + _rows[0] + _rows.Count} {_point.Get()} {Tab.Path}");
    }
}
