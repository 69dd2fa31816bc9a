namespace ActorReactive.Tests;

public sealed class ValueTests
{
    private static readonly Exception Error = new FormatException("bad");

    [Fact]
    public void Each_constructor_sets_its_parts()
    {
        Assert.Equal((null, null, false), Parts(new ReactiveValue<string>()));
        Assert.Equal((null, null, false), Parts(new ReactiveValue<string>(null)));
        Assert.Equal(("a", null, false), Parts(new ReactiveValue<string>("a")));
        Assert.Equal(("a", null, true), Parts(new ReactiveValue<string>("a", true)));
        Assert.Equal((null, Error, false), Parts(new ReactiveValue<string>(Error)));
        Assert.Equal((0, Error, true), Parts(new ReactiveValue<int>(Error, true)));
        Assert.Equal((0, Error, true), Parts(new ReactiveValue<int>(0, Error, true)));
        Assert.Equal((null, Error, false), Parts(new ReactiveValue<object>(Error)));
        Assert.Equal((Error, null, false), Parts(new ReactiveValue<object>(Error, null, false)));
        Assert.Throws<ArgumentException>(() => new ReactiveValue<int>(1, Error, false));
    }

    [Fact]
    public void An_exception_is_wrapped_once_however_many_layers_it_crossed()
    {
        var variable = new ReactiveVariable<int>(new ReactiveValue<int>(Error));
        var outer = new DerivedValue<int>(new DerivedValue<int>(variable.Get).Get);
        var thrown = Assert.Throws<ReactiveException>(() => outer.Get());

        Assert.Same(Error, thrown.InnerException);
        Assert.Same(Error, outer.GetValue().Exception);
        Assert.Same(Error, Assert.Throws<ReactiveException>(() => new ReactiveValue<int>(thrown).Get()).InnerException);
    }

    [Fact]
    public void Capture_sees_blocking_with_or_without_a_scope_and_from_earlier_in_the_run()
    {
        Assert.Equal((1, null, true), Parts(ReactiveValue.Capture(new ReactiveValue<int>(1, true).Get)));
        Assert.Equal((0, Error, true), Parts(ReactiveValue.Capture(new ReactiveValue<int>(Error, true).Get)));
        Assert.False(ReactiveScope.IsActive);
        ReactiveScope.Track(() =>
        {
            Assert.False(ReactiveValue.Capture(() => 1).Blocking);
            ReactiveScope.Block();
            Assert.True(ReactiveValue.Capture(() => 1).Blocking);
        });
    }

    [Fact]
    public void Equals_compares_by_value_and_Same_by_identity()
    {
        ReactiveValue<string> text = new("aa"), copy = new(new string('a', 2));
        Assert.Equal((true, false, true), (text.Equals(copy), text.Same(copy), text.Same(new(text.Result))));
        Assert.Equal(text.GetHashCode(), copy.GetHashCode());
        Assert.False(text.Equals(new ReactiveValue<string>("aa", true)));
        Assert.Equal((false, false), (text.Equals(null), text.Same(null)));
        Assert.True(new ReactiveValue<double>(double.NaN).Same(new(double.NaN)));
    }

    [Fact]
    public void Exceptions_are_equal_when_type_message_cause_and_stack_trace_are()
    {
        static ReactiveValue<int> Thrown(string message, Exception inner = null) => ReactiveValue.Capture<int>(() => throw new FormatException(message, inner));

        Assert.Equal(Thrown("a"), Thrown("a"));
        Assert.Equal(Thrown("a").GetHashCode(), Thrown("a").GetHashCode());
        Assert.False(Thrown("a").Same(Thrown("a")));
        Assert.NotEqual(Thrown("a"), Thrown("b"));
        Assert.NotEqual(Thrown("a"), Thrown("a", Error));
        Assert.NotEqual(Thrown("a"), new ReactiveValue<int>(new FormatException("a")));
        Assert.NotEqual(Thrown("a"), new ReactiveValue<int>());
    }

    [Fact]
    public void The_text_shows_each_part()
    {
        Assert.Equal("7 (blocking)", new ReactiveValue<int>(7, true).ToString());
        Assert.Equal("FormatException: bad", new ReactiveValue<int>(Error).ToString());
    }

    private static (T, Exception, bool) Parts<T>(ReactiveValue<T> value) => (value.Result, value.Exception, value.Blocking);
}
