namespace ActorReactive.Tests;

public sealed class VariableTests : GraphTest
{
    private readonly ReactiveVariable<int> _count = new();

    [Fact]
    public void Each_constructor_gives_its_value_at_version_one()
    {
        var blocked = new ReactiveValue<object>("a", true);

        Assert.Equal((0, 1), (_count.Get(), _count.Version));
        Assert.Null(new ReactiveVariable<string?>(null).Get());
        Assert.Equal("text", new ReactiveVariable<string>("text").Get());
        Assert.Same(blocked, new ReactiveVariable<object>(blocked).GetValue());
        Assert.Throws<ArgumentNullException>(() => new ReactiveVariable<string>((ReactiveValue<string>)null));
        Assert.Throws<ArgumentNullException>(() => _count.SetValue(null));
    }

    [Fact]
    public void An_equal_write_keeps_the_old_value_and_version()
    {
        var variable = new ReactiveVariable<string>("aa");
        var (value, version) = (variable.GetValue(), variable.CurrentVersion);
        variable.Set(new string('a', 2));
        Assert.Same(value, variable.GetValue());
        Assert.Equal(version, variable.CurrentVersion);

        variable.SetValue(new("aa", true));
        variable.Set("aa");
        Assert.Equal(3, variable.CurrentVersion.Number);
    }

    [Fact]
    public void Without_equality_only_the_same_object_is_no_change()
    {
        var variable = new ReactiveVariable<string>("aa") { Equality = false };
        variable.Set(variable.Get());
        Assert.Equal(1, variable.Version);
        variable.Set(new string('a', 2));
        Assert.Equal(2, variable.Version);
    }

    [Fact]
    public void Diagnostics_name_the_field_and_add_no_dependency()
    {
        var derived = new DerivedValue<int>(_count.Get, "copy", "", 0);
        var scope = ReactiveScope.Track(() =>
        {
            Assert.Equal("_count (VariableTests.cs:5) = 0", _count.ToString());
            Assert.Equal("copy = (not computed)", derived.ToString());
            Assert.Equal((1, 1), (_count.Version, _count.CurrentVersion.Number));
            _count.Update(n => n + _count.Get());
        });

        Assert.Empty(scope.Dependencies);
    }

    [Fact]
    public void An_untracked_read_allocates_nothing()
    {
        var derived = new DerivedValue<int>(_count.Get);
        var sum = derived.Get();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 1000; i++)
        {
            sum += _count.Get();
        }

        Assert.Equal((0, 0), (sum, GC.GetAllocatedBytesForCurrentThread() - before));
    }

    [Fact]
    public async Task KeepAlive_holds_only_its_latest_target()
    {
        var first = Weakly(KeptObject);
        var second = Weakly(KeptObject);
        await Collected(first);
        Assert.True(second.IsAlive);

        object KeptObject()
        {
            var target = new object();
            _count.KeepAlive(target);
            return target;
        }
    }

    [Fact]
    public void Update_keeps_a_draft_a_draft_and_throws_for_a_stored_exception()
    {
        _count.SetValue(new(1, true));
        _count.Update(n => n + 1);
        Assert.Equal(new(2, true), _count.GetValue());

        _count.SetValue(new(new FormatException()));
        Assert.Throws<ReactiveException>(() => _count.Update(n => n + 1));
    }

    [Fact]
    public void A_write_inside_an_update_function_is_refused()
    {
        var error = Assert.Throws<InvalidOperationException>(() => _count.Update(n =>
        {
            _count.Set(5);
            return n + 1;
        }));

        Assert.Contains("must be pure", error.Message);
        Assert.Equal(0, _count.Get());
    }

    [Fact]
    public void An_untyped_view_reads_and_writes_the_result()
    {
        Graph.IUntypedVariable untyped = _count;
        untyped.SetBoxed(4);
        Assert.Equal((typeof(int), 4, 2, true), (untyped.ValueType, (int)untyped.Peek(), untyped.Version, untyped.HasPlainResult));
        _count.SetValue(new(4, true));
        Assert.False(untyped.HasPlainResult);
    }

    [Fact]
    public async Task The_owner_hears_of_the_first_reader_and_the_last()
    {
        List<bool> reports = [];
        _count.OnObserved(reports.Add);
        var (first, second) = (Runtime.Autorun(() => _count.Get()), Runtime.Autorun(() => _count.Get()));
        await Flush();
        await Change(first.Dispose);
        Assert.Equal([true], reports);
        await Change(second.Dispose);
        Assert.Equal([true, false], reports);
    }
}
