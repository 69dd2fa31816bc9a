namespace ActorReactive.Tests.Rules;

/// <summary>Each row is the body of a page's render.</summary>
public sealed class RenderTests
{
    [Theory]
    [InlineData("[|_count.Set(1)|]; if (_count.Get() > 0) [|_items[0] = 1|]; return P();")]
    [InlineData("return Ul(Live.Repeat(_items, item => { [|_count.Update(n => n + item)|]; return Li(); }));")]
    [InlineData("return Ul(_items.Select(Row)); DomElement Row(int item) { [|_items.Add(item)|]; return Li(); }")]
    [InlineData("_total = new(() => { [|_count.Set(2)|]; return 1; }); return P();")]
    [InlineData("return Main(new VirtualList { Label = \"\", Count = 1, RowHeight = 9, Row = index => { [|_count.Set(index)|]; return P(); } });")]
    [InlineData("[|_form.Reset(new())|]; return P();")]
    [InlineData("return Input().OnClick(() => _count.Set(1)).OnBlur(_items.Clear);")]
    [InlineData("return P($\"{Next(false)}\").OnClick(() => Next(true)); int Next(bool step) { if (step) _count.Set(1); return 0; }")]
    [InlineData("_ = LaterAsync(); return P(); async Task LaterAsync() { await Task.Yield(); _count.Set(1); }")]
    [InlineData("Task.Run(() => _count.Set(1)); return P(nameof(_count.Set));")]
    public Task A_write_is_reported_where_it_runs_inside_the_render(string body) => VerifyAsync("AR0006", body);

    [Theory]
    [InlineData("var open = [|new ReactiveVariable<bool>(false)|]; return Button($\"{open.Get()}\").OnClick(() => open.Set(true));")]
    [InlineData("return P([|LoadAsync().ToReactive()|].Get());")]
    [InlineData("var task = http.GetStringAsync(\"/\"); var text = [|task.ToReactive()|]; return P(text.IsCompleted ? text.Get() : \"\");")]
    [InlineData("var text = [|new AsyncDerivedValue<string>(null, _ => LoadAsync())|]; return P(text.Get());")]
    [InlineData("var form = [|new ReactiveForm<Ticket>(new())|]; return form.Form(_ => { });")]
    [InlineData("var open = new ReactiveVariable<bool>(false); return Button(Live.Region(() => $\"{open.Get()}\")).OnClick(() => open.Set(true));")]
    [InlineData("_loaded ??= LoadAsync().ToReactive(); if (_count is null) _count = new(0); return P(_loaded.Get(), $\"{_count.Get()}\");")]
    [InlineData("return P(_task.ToReactive().Get(), CachedAsync().ToReactive().Get());")]
    [InlineData("return P(ReactiveScope.Pin(1, () => LoadAsync().ToReactive()).Get());")]
    [InlineData("var text = LoadAsync().ToReactive(); return P(Live.Loading(() => text.Get(), () => \"…\"));")]
    public Task State_or_a_task_is_reported_where_the_run_that_makes_it_reads_it(string body) => VerifyAsync("AR0007", body);

    [Theory]
    [InlineData("return P([|LoadAsync().Result|]);")]
    [InlineData("return P(_task.IsCompleted ? _task.Result : \"\", _count.GetValue().Result.ToString());")]
    public Task A_render_must_not_wait(string body) => VerifyAsync("AR0008", body);

    [Theory]
    [InlineData("return P($\"{[|desk.Tickets.Count(ticket => ticket.Id > 1)|]}\");")]
    [InlineData("var open = desk.Tickets.Where(ticket => ticket.Id > 1).AsNoTracking(); return Ul([|open.ToList()|].Select(ticket => Li()));")]
    [InlineData("foreach (var ticket in [|desk.Set<Ticket>()|]) { } return P([|desk.Tickets.Find(1)|].ToString());")]
    [InlineData("return Ul([|desk.Tickets.Select(ticket => new DomElement(\"li\"))|]);")]
    [InlineData("return Button().OnClick(() => _count.Set(desk.Tickets.Count()));")]
    [InlineData("return P($\"{new[] { 1 }.AsQueryable().Count()} {desk.Tickets.Local.Count()}\");")]
    [InlineData("_changes.Depend(); return P($\"{desk.Tickets.Count()}\");")]
    [InlineData("return Ul(live.List(db => db.Tickets.Take(live.Value(db => db.Tickets.Count())).ToList()).Select(ticket => Li()));")]
    public Task A_query_is_reported_where_the_render_itself_runs_it(string body) => VerifyAsync("AR0009", body);

    [Fact]
    public Task A_very_long_chain_and_a_recursive_helper_do_no_harm() => VerifyAsync(
        "AR0006",
        $"return Tree(1){string.Concat(Enumerable.Repeat(".Id(\"a\")", 200))}; DomElement Tree(int depth) {{ [|_count.Set(depth)|]; return Div(Tree(depth + 1), Tree(depth + 2)); }}");

    private static async Task VerifyAsync(string id, string body) => await Snippet.VerifyAsync(id, $$"""
        sealed class Ticket { public int Id { get; set; } }
        sealed class Desk : DbContext { public DbSet<Ticket> Tickets => Set<Ticket>(); }
        sealed class Shop(Desk desk, LiveDatabase<Desk> live, HttpClient http) : Page
        {
            readonly ReactiveList<int> _items = new();
            readonly ReactiveDependency _changes = new();
            readonly Task<string> _task = LoadAsync();
            ReactiveVariable<int> _count = new(0);
            ReactiveForm<Ticket> _form;
            ReactiveTask<string> _loaded;
            DerivedValue<int> _total;
            static async Task<string> LoadAsync() => "";
            Task<string> CachedAsync() => _task;
            protected override DomElement Document() { {{body}} }
        }
        """);
}
