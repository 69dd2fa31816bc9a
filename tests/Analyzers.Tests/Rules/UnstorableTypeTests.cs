namespace ActorReactive.Tests.Rules;

public sealed class UnstorableTypeTests
{
    private const string Types = """
        interface IShape;
        abstract record Pay;
        [JsonDerivedType(typeof(Card), "card")] abstract record Known;
        sealed record Card(int Number) : Known;
        sealed record Order(string Name, List<Line> Lines);
        sealed record Line(int Quantity, Pay Pay);
        sealed record Node(Node Next, Dictionary<string, Node[]> Children, (int, Known)? Pair, IReadOnlyList<string> Tags, object Extra);
        sealed class Job { public Action Run { get; set; } }
        sealed class Ignoring { [JsonIgnore] public Action Run { get; set; } public Type Kind => GetType(); }
        readonly struct Money(decimal amount) { public decimal Amount { get; } = amount; }
        """;

    [Theory]
    [InlineData("Func<int>", "'Func<int>' holds a delegate")]
    [InlineData("List<IShape>", "'List<IShape>' holds the interface IShape. List the types that it can hold with [JsonDerivedType] on IShape")]
    [InlineData("Order", "'Order.Lines.Pay' holds the abstract Pay")]
    [InlineData("Job", "'Job.Run' holds a delegate")]
    [InlineData("int[,]", "an array of several dimensions")]
    [InlineData("MemoryStream", "a Stream")]
    public async Task A_type_of_which_no_value_can_be_stored_is_reported_with_its_member(string type, string cause)
    {
        var warnings = await Snippet.VerifyAsync("AR0011", $$"""
            {{Types}}
            [Resumable] sealed class Shop(SharedState state) : Page
            {
                readonly ReactiveList<{{type}}> [|_kept|] = new();
                readonly SharedDictionary<int, {{type}}> _shared = [|state.Dictionary<int, {{type}}>("shared")|];
                protected override DomElement Document() => P();
            }
            """);

        Assert.All(warnings, warning => Assert.Contains(cause, warning.GetMessage(null)));
    }

    [Fact]
    public Task Plain_data_and_fields_that_are_not_saved_are_fine() => Snippet.VerifyAsync("", $$"""
        {{Types}}
        sealed class Plain : Component { readonly ReactiveList<Job> _jobs = new(); protected override DomContent Render() => null; }
        [Resumable] sealed class Shop(SharedState state, ReactiveList<Job> jobs) : Page
        {
            static readonly ReactiveList<Job> All = new();
            readonly ReactiveList<Job> _injected = jobs;
            [NotResumable] readonly ReactiveList<Job> _left = new();
            readonly ReactiveDictionary<Money, Node> _nodes = new();
            readonly SharedDictionary<Guid, Ignoring> _shared = state.Dictionary<Guid, Ignoring>("shared");
            SharedVariable<T> Named<T>(T first) => state.Variable("any", first);
            protected override DomElement Document() => P();
        }
        """);

    [Fact]
    public Task An_application_with_converters_of_its_own_may_store_anything() => Snippet.VerifyAsync("", $$"""
        {{Types}}
        static class SetUp
        {
            static void Add(IServiceCollection services) => services.ConfigureStoredJson(json => { });
            static object Use(SharedState state) => state.Variable<Pay>("pay", null);
        }
        """);
}
