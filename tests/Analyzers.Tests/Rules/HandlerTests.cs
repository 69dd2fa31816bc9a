namespace ActorReactive.Tests.Rules;

/// <summary>Each row is the body of a click handler.</summary>
public sealed class HandlerTests
{
    [Theory]
    [InlineData("[|Hits.Set(Hits.Get() + 1)|];")]
    [InlineData("var seen = Hits.Get(); [|Hits.Set(seen + 1)|];")]
    [InlineData("[|hall.Sold.Set(hall.Sold.Get() + 1)|];")]
    [InlineData("""[|Votes["a"]++|]; [|Votes["b"] = Votes["b"] + 1|];""")]
    [InlineData("await [|_visits.SetAsync(_visits.Get() + 1)|];")]
    [InlineData("_own.Set(_own.Get() + 1); cart.Size.Set(cart.Size.Get() + 1);")]
    [InlineData("""Hits.Set(_own.Get() + 1); Votes["a"] = Votes["b"] + 1; Hits.Update(n => n + 1);""")]
    [InlineData("ReactiveScope.Transaction(() => Hits.Set(Hits.Get() + 1));")]
    [InlineData("var before = Hits.Get(); Hits.Set(0); Hits.Set(before);")]
    public Task A_read_and_then_a_set_is_reported_where_tabs_share_the_state(string body) => VerifyAsync("AR0003", body);

    [Theory]
    [InlineData("[|lock|] (Gate) Hits.Set(Hits.Get() + 1);")]
    [InlineData("""[|lock|] (Gate) { if (!hall.Seats.ContainsKey("1A")) hall.Seats["1A"] = "me"; }""")]
    [InlineData("lock (Gate) { Hits.Update(n => n + 1); _log.Add(1); }")]
    [InlineData("lock (Gate) _own.Set(_own.Get() + 1);")]
    [InlineData("await Task.Run(() => { lock (Gate) Hits.Set(Hits.Get() + 1); });")]
    public Task A_lock_is_reported_where_the_commit_comes_after_it(string body) => VerifyAsync("AR0004", body);

    [Theory]
    [InlineData("""if ([|hall.Seats.TryAdd("1A", "me")|]) _own.Set(1);""")]
    [InlineData("""var isMine = [|Votes.Remove("a")|];""")]
    [InlineData("""if (ReactiveScope.Transaction(() => hall.Seats.TryAdd("1A", "me"))) _own.Set(1);""")]
    [InlineData("""hall.Seats.TryAdd("1A", "me"); _ = Votes.Remove("a");""")]
    [InlineData("""if (_open.Add(1)) _own.Set(1);""")]
    [InlineData("""if (!Votes.TryAdd("a", 1)) { Votes.Remove("a"); }""")]
    [InlineData("""var isMine = await Task.Run(() => hall.Seats.TryAdd("1A", "me"));""")]
    public Task A_verdict_on_shared_state_needs_a_transaction(string body) => VerifyAsync("AR0005", body);

    [Theory]
    [InlineData("[|Thread.Sleep(100)|]; [|FetchAsync().Wait()|];")]
    [InlineData("_own.Set([|FetchAsync().Result|] + [|FetchAsync().ConfigureAwait(false).GetAwaiter().GetResult()|]);")]
    [InlineData("var task = FetchAsync(); _own.Set([|task.Result|]);")]
    [InlineData("var task = FetchAsync(); await Task.WhenAll(task); _own.Set(task.Result);")]
    [InlineData("var task = FetchAsync(); if (task.IsCompleted) _own.Set(task.Result);")]
    [InlineData("await Task.Run(() => Thread.Sleep(100)); await FetchAsync().ContinueWith(done => done.Result);")]
    [InlineData("await FetchAsync().ConfigureAwait(false); Thread.Sleep(100);")]
    public Task A_wait_is_reported_where_it_holds_the_pages_thread(string body) => VerifyAsync("AR0008", body);

    [Theory]
    [InlineData("Hits.Update(n => { [|Console.WriteLine(n)|]; [|_log.Add(n)|]; return n + 1; });")]
    [InlineData("Hits.Update(n => { [|_own.Set(n)|]; return n + 1; });")]
    [InlineData("var tries = 0; ReactiveScope.Transaction(() => { [|tries++|]; [|mailer.Tell(1)|]; Hits.Set(1); });")]
    [InlineData("ReactiveScope.Transaction(() => { _ = [|_visits.SetAsync(1)|]; });")]
    [InlineData("await _visits.UpdateAsync(n => { [|File.AppendAllText(\"log\", \"x\")|]; return n; });")]
    [InlineData("var last = 0; Hits.Update(n => last = n + 1); Hits.Update(n => _next++);")]
    [InlineData("ReactiveScope.Transaction(() => { var sum = 0; List<int> all = []; foreach (var n in _open) { sum += n; all.Add(n); } Hits.Set(sum); });")]
    [InlineData("var sum = 0; ReactiveScope.Transaction(() => { sum = 0; sum += Hits.Get(); });")]
    [InlineData("ReactiveScope.Batch(() => { Console.WriteLine(); Hits.Set(1); });")]
    [InlineData("""await state.Dictionary<int, int>("all").UpdateAsync(all => { all.Add(1, 1); all[2]++; });""")]
    public Task An_effect_is_reported_where_a_second_run_would_repeat_it(string body) => VerifyAsync("AR0010", body);

    [Theory]
    [InlineData("[|_todos[0].IsDone = true|];")]
    [InlineData("[|_tags.Get().Add(\"new\")|];")]
    [InlineData("var tags = _tags.Get(); [|tags.Add(\"new\")|]; _tags.Set(tags);")]
    [InlineData("_tags.Update(tags => { [|tags.Clear()|]; return tags; });")]
    [InlineData("if (new ReactiveDictionary<int, Todo>().TryGetValue(1, out var todo)) [|todo.IsDone = true|];")]
    [InlineData("_todos[0]?.Notes?[|.Add(\"x\")|]; _log?.Add(1);")]
    [InlineData("foreach (var todo in _todos) [|todo.IsDone = true|];")]
    [InlineData("[|_todos.First(todo => !todo.IsDone).Notes.Add(\"x\")|];")]
    [InlineData("var tags = _tags.Get(); tags.Add(\"new\"); _tags.Set([.. tags]);")]
    [InlineData("var tags = _tags.Get().ToList(); tags.Add(\"new\"); var all = _todos.ToList(); all.Clear();")]
    [InlineData("_tags.Update(tags => { tags = [.. tags]; tags.Add(\"new\"); return tags; });")]
    [InlineData("_todos[0].IsDone = true; _own.Update(n => n + 1);")]
    [InlineData("_todos[0].Title = \"x\"; _todos[0] = new Todo { IsDone = true };")]
    [InlineData("_todos[0].Title = \"x\";")]
    public Task A_change_in_place_is_reported_where_nothing_tells_the_readers(string body) => VerifyAsync("AR0012", body);

    [Fact]
    public Task A_row_that_changes_its_item_in_place_is_reported_and_set_up_code_is_not() => Snippet.VerifyAsync("AR0012", """
        sealed class Todo { public bool IsDone { get; set; } }
        sealed class Todos : Page
        {
            readonly ReactiveList<Todo> _todos = new([new()]);
            protected override void WillMount() => _todos[0].IsDone = true;
            protected override DomElement Document() => Ul(Live.Repeat(_todos, todo => Li($"{todo.IsDone}").OnClick(() => [|todo.IsDone = true|])));
        }
        """);

    [Fact]
    public Task Code_that_no_page_runs_may_wait_lock_and_count() => Snippet.VerifyAsync("", """
        static class Job
        {
            static readonly ReactiveVariable<int> Ticks = new(0);
            static readonly ReactiveSet<int> Seen = new();
            public static void Run() { Thread.Sleep(1); Ticks.Set(Ticks.Get() + 1); lock (Seen) Ticks.Set(Ticks.Get() + 1); if (Seen.Add(1)) Console.WriteLine(); }
        }
        """);

    private static async Task VerifyAsync(string id, string body) => await Snippet.VerifyAsync(id, $$"""
        static class Services { static void Add(IServiceCollection services) => services.AddSingleton<Hall>().AddScoped<Cart>(); }
        sealed class Hall { public ReactiveVariable<int> Sold { get; } = new(0); public ReactiveDictionary<string, string> Seats { get; } = new(); }
        sealed class Cart { public ReactiveVariable<int> Size { get; } = new(0); }
        sealed class Todo
        {
            readonly ReactiveVariable<string> _title = new("");
            public bool IsDone { get; set; }
            public List<string> Notes { get; } = [];
            public string Title { get => _title.Get(); set => _title.Set(value); }
        }
        sealed class Shop(Hall hall, Cart cart, SharedState state, IActorRef mailer) : Page
        {
            static readonly object Gate = new();
            static readonly ReactiveVariable<int> Hits = new(0);
            static readonly ReactiveDictionary<string, int> Votes = new();
            readonly SharedVariable<int> _visits = state.Variable("visits", 0);
            readonly ReactiveVariable<int> _own = new(0);
            readonly ReactiveVariable<List<string>> _tags = new(new List<string>());
            readonly ReactiveSet<int> _open = new();
            readonly ReactiveList<Todo> _todos = new();
            readonly List<int> _log = [];
            int _next;
            static async Task<int> FetchAsync() => 1;
            protected override DomElement Document() => Button().OnClick(ClickAsync);
            async Task ClickAsync() { {{body}} }
        }
        """);
}
