using System.Collections.ObjectModel;
using System.ComponentModel;

namespace ActorReactive.Tests;

public sealed class ReactiveObjectTests : GraphTest
{
    private readonly User _plain = new() { Name = "Ada", Home = new() { City = "London" } };

    private ReactiveObject<User> Wrapped => ReactiveObject.Wrap(_plain);

    [Fact]
    public async Task A_write_passes_through_and_reruns_only_the_readers_of_that_property()
    {
        var (names, ages) = (await Observe(() => Wrapped.Get(user => user.Name)), await Observe(() => Wrapped.Get(user => user.Age)));
        await Change(() => Wrapped.Set(user => user.Name, "Grace"));
        await Change(() => Wrapped.Set(user => user.Age, 0));

        Assert.Equal("Grace", _plain.Name);
        Assert.Equal(["Ada", "Grace"], names);
        Assert.Equal([0], ages);
    }

    [Fact]
    public async Task A_nested_object_is_tracked_until_it_is_replaced()
    {
        var oldHome = Wrapped.Child(user => user.Home);
        var cities = await Observe(() => Wrapped.Get(user => user.Home.City));
        await Change(() => oldHome.Set(home => home.City, "Paris"));
        await Change(() => Wrapped.Set(user => user.Home, new() { City = "Rome" }));
        await Change(() => oldHome.Set(home => home.City, "Oslo"));
        await Change(() => Wrapped.Set(user => user.Home.City, "Bern"));

        Assert.Equal(["London", "Paris", "Rome", "Bern"], cities);
    }

    [Fact]
    public async Task An_objects_own_announcements_are_noticed_once()
    {
        var meter = new Meter();
        var wrapped = ReactiveObject.Wrap(meter);
        var (levels, alerts) = (await Observe(() => wrapped.Get(m => m.Level)), await Observe(() => wrapped.Get(m => m.Alerts).Count));
        await Change(() => meter.Level = 1);
        await Change(() => wrapped.Set(m => m.Level, 2));
        await Change(() => meter.Alerts.Add("high"));
        await Change(meter.AnnounceEverything);

        Assert.Equal([0, 1, 2, 2], levels);
        Assert.Equal([0, 1, 1], alerts);
    }

    [Fact]
    public async Task A_path_goes_through_lists_arrays_and_dictionaries()
    {
        var team = ReactiveObject.Wrap(new Team([_plain, new() { Name = "Bob" }], [1, 2], new(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }, ["x"]));
        var one = 1;
        var (first, last) = (await Observe(() => team.Get(t => t.Members[0].Name)), await Observe(() => team.Get(t => t.Members[t.Members.Count - one].Name)));
        var (scores, votes) = (await Observe(() => (team.Get(t => t.Scores.Length), team.Get(t => t.Scores[one]))), await Observe(() => (team.Get(t => t.Votes["a"]), team.Get(t => t.Votes.Count))));
        var tags = await Observe(() => team.Get(t => t.Tags[0]));
        await Change(() => Wrapped.Set(user => user.Name, "Grace"));
        await Change(() => team.Set(t => t.Members[1], new() { Name = "Cy" }));
        await Change(() => team.Set(t => t.Scores[1], 5));
        await Change(() => team.Set(t => t.Votes["A"], 2));
        await Change(() => team.Set(t => t.Votes["b"], 0));
        await Change(() => team.Target.Tags.Insert(0, "y"));

        Assert.Equal(["Ada", "Grace"], first);
        Assert.Equal(["Bob", "Cy"], last);
        Assert.Equal([(2, 2), (2, 5)], scores);
        Assert.Equal([(1, 1), (2, 1), (2, 2)], votes);
        Assert.Equal(["x", "y"], tags);
    }

    [Fact]
    public void A_path_that_cannot_work_is_refused_with_its_reason()
    {
        Assert.Contains("not a path", Assert.Throws<ArgumentException>(() => Wrapped.Get(user => user.Name + "!")).Message);
        Assert.Contains("not a path", Assert.Throws<ArgumentException>(() => Wrapped.Get(_ => _plain.Name)).Message);
        Assert.Contains("read-only", Assert.Throws<ArgumentException>(() => Wrapped.Set(user => user.Id, 1)).Message);
        Assert.Contains("struct", Assert.Throws<ArgumentException>(() => Wrapped.Set(user => user.Spot.X, 1)).Message);
        _plain.Home = null;
        Assert.Null(Wrapped.Child(user => user.Home));
        Assert.Contains("Home is null", Assert.Throws<InvalidOperationException>(() => Wrapped.Get(user => user.Home.City)).Message);
    }

    [Fact]
    public void A_write_from_a_derived_value_is_refused_before_it_touches_the_object()
    {
        var writer = new DerivedValue<int>(() =>
        {
            Wrapped.Set(user => user.Name, "Grace");
            return 0;
        });

        Assert.Contains("User.Name", writer.GetValue().Exception.Message);
        Assert.Equal("Ada", _plain.Name);
    }

    private sealed class User
    {
        public int Id { get; init; }

        public string Name { get; set; }

        public int Age { get; set; }

        public (int X, int Y) Spot { get; set; }

        public Address Home { get; set; }
    }

    private sealed class Address
    {
        public string City { get; set; }
    }

    private sealed class Meter : INotifyPropertyChanged
    {
        public event PropertyChangedEventHandler PropertyChanged;

        public ObservableCollection<string> Alerts { get; } = [];

        public int Level
        {
            get;
            set
            {
                field = value;
                PropertyChanged?.Invoke(this, new(nameof(Level)));
            }
        }

        public void AnnounceEverything() => PropertyChanged?.Invoke(this, new(null));
    }

    private sealed record Team(List<User> Members, int[] Scores, Dictionary<string, int> Votes, ObservableCollection<string> Tags);
}
