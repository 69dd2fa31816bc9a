using System.Collections.Immutable;
using ActorReactive.Storage;

namespace ActorReactive.State.Tests.Types;

/// <summary>A newer build stored a Note on everything, which these types lack.</summary>
public sealed class UnknownMemberTests
{
    private const string Three = """[{"Title":"a","Done":false,"Note":1},{"Title":"b","Done":false,"Note":2},{"Title":"c","Done":false,"Note":3}]""";

    private readonly ValueCodec _codec = new([]);

    [Fact]
    public void They_survive_at_any_depth() => Assert.Equal(
        """{"Item1":{"Value":{"x":[{"Title":"z","Done":false,"Note":{"deep":[1]}}]},"Note":2},"Item2":{"$type":"circle","Radius":2,"Note":3},"Note":4}""",
        Update<(Strong<Dictionary<string, Stack<Todo>>>?, Figure)>(
            """{"Note":4,"Item1":{"Value":{"x":[{"Title":"a","Done":false,"Note":{"deep":[1]}}]},"Note":2},"Item2":{"$type":"circle","Radius":1,"Note":3}}""",
            _ => (new(new() { ["x"] = new([new("z", false)]) }), new Circle(2))));

    [Fact]
    public void They_follow_their_item_through_edits_of_a_list()
    {
        Assert.Equal("c3 b2 a1", Notes(todos => todos.Reverse()));
        Assert.Equal("new a1 c3", Notes(todos => todos.RemoveAt(1).Insert(0, new("new", false))));
        Assert.Equal("a1 renamed2 c3", Notes(todos => todos.SetItem(1, todos[1] with { Title = "renamed" })));
        Assert.Equal("c3 a1", Notes(todos => [todos[2] with { Done = true }, todos[0] with { Done = true }]));
        Assert.Equal("b2 c3 new", Notes(todos => todos.RemoveAt(0).Add(new("new", false))));
    }

    [Fact]
    public void An_id_says_which_item_is_which() => Assert.Equal(
        """[{"Id":3,"Count":0},{"Id":1,"Count":9,"Note":1}]""",
        Update<Line[]>("""[{"Id":1,"Count":0,"Note":1},{"Id":2,"Count":0,"Note":2}]""", _ => [new(3, 0), new(1, 9)]));

    [Fact]
    public void An_item_of_numbers_that_is_edited_and_moved_is_known_by_the_rest_of_them() => Assert.Equal(
        """[{"Item1":2,"Item2":2,"Note":2},{"Item1":1,"Item2":9,"Note":1}]""",
        Update<(int, int)[]>("""[{"Item1":1,"Item2":1,"Note":1},{"Item1":2,"Item2":2,"Note":2}]""", pairs => [pairs[1], (1, 9)]));

    [Fact]
    public void An_object_takes_them_along_to_another_place() => Assert.Equal(
        """{"Item1":[],"Item2":[{"Title":"a","Done":false,"Note":1}]}""",
        Update<(Todo[], Todo[])>("""{"Item1":[{"Title":"a","Done":false,"Note":1}],"Item2":[]}""", lists => ([], lists.Item1)));

    [Fact]
    public void They_go_with_what_is_removed_or_becomes_another_kind()
    {
        Assert.Equal("{}", Update<Dictionary<int, Todo>>("""{"1":{"Title":"a","Done":false,"Note":1}}""", _ => []));
        Assert.Equal("""{"$type":"square","Side":1}""", Update<Figure>("""{"$type":"circle","Radius":1,"Note":3}""", _ => new Square(1)));
    }

    [Theory]
    [InlineData("""{"a":1,"b":["x"]}""", """{"a":"\":{","b":["y\\",2]}""", true)]
    [InlineData("""{"a":1,"b":2}""", """{"a":1}""", false)]
    [InlineData("""{"a":{"b":2}}""", """{"a":{},"b":2}""", false)]
    [InlineData("""{"a":1, "b" : 2}""", """{"a":"b"}""", false)]
    public void A_stored_value_goes_unread_only_if_its_replacement_has_the_same_members(string stored, string next, bool areSame) => Assert.Equal(areSame, JsonSkeleton.AreSame(stored, next));

    private string Notes(Func<ImmutableList<Todo>, ImmutableList<Todo>> update) =>
        string.Join(' ', _codec.Read<Noted[]>(Update(Three, update), out _).Select(todo => $"{todo.Title}{todo.Note}"));

    private string Update<T>(string stored, Func<T, T> update)
    {
        var value = _codec.Read<T>(stored, out var unknown);
        return _codec.Replace<T>(unknown, _codec.Write(update(value)));
    }

    private sealed record Todo(string Title, bool Done);

    private sealed record Noted(string Title, int? Note);

    private sealed record Line(int Id, int Count);
}
