using System.Globalization;
using ActorReactive.Dom.Events;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class AttributeTests
{
    [Fact]
    public void Attributes_keep_their_first_order_and_null_removes()
    {
        var div = Div().Set("a", "1").Set("b", "2").Set("c", "3").Set("ID", "x").Set("A", "4").Set("b", null).Unset("absent");
        Assert.Equal([new("id", "x"), new("a", "4"), new DomAttribute("c", "3")], div.Attributes);
        Assert.Equal("x", div.ElementId);
        Assert.Equal(["a", "4", "c", "3"], div.AttributeSpan.ToArray());
        Assert.Equal(div, Div().Set(div.Attributes));
        Assert.Null(div.Unset("id").ElementId);
        Assert.Null(div.Id("").ElementId);
    }

    [Fact]
    public void Typed_getters_give_null_for_what_is_absent_or_malformed()
    {
        var div = Div().Set("n", 12).Set("x", 1.5).Set("flag").Set("off", false).Set("word", "w");
        Assert.Equal(12, div.AttributeAsInt("n"));
        Assert.Equal(1.5, div.AttributeAsDouble("x"));
        Assert.Equal("", div.Attribute("flag"));
        Assert.True(div.AttributeAsBoolean("flag"));
        Assert.False(div.AttributeAsBoolean("off"));
        Assert.Null(div.AttributeAsInt("x"));
        Assert.Null(div.AttributeAsDouble("word"));
        Assert.Null(div.AttributeAsInt("absent"));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void Numbers_and_names_are_the_same_in_every_culture(string culture)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            var div = new DomElement("DIV").Set("TITLE", -1234.5).Set("f", 0.1f).Set("m", 2.50m).Min(-0.5)
                .ViewBox(0, -1, 1.5, 2).Style("top", -1.5, "em").Key(-3);
            Assert.Equal("""<div title="-1234.5" f="0.1" m="2.50" min="-0.5" viewBox="0 -1 1.5 2" style="top: -1.5em">""", div.StartTag());
            Assert.Equal(-1234.5, div.AttributeAsDouble("title"));
            Assert.Equal("-3", div.ElementKey);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("a b")]
    [InlineData("a>")]
    [InlineData("a/")]
    [InlineData("a=\"")]
    [InlineData("a\0")]
    [InlineData("1a")]
    [InlineData("@a")]
    public void An_invalid_name_throws_even_in_an_unsafe_call(string name)
    {
        Assert.Contains($"'{name}'", Assert.Throws<ArgumentException>(() => new DomElement(name)).Message);
        Assert.Throws<ArgumentException>(() => Div().Set(name, "x"));
        Assert.Throws<ArgumentException>(() => Div().SetUnsafe(name, "x"));
    }

    [Fact]
    public void Names_take_the_case_that_a_parser_gives_them() => Assert.Equal(
        """<linearGradient gradientUnits="x" data-é="y">""",
        new DomElement("LINEARGRADIENT").Set("gradientunits", "x").Set("DATA-é", "y").StartTag());

    [Fact]
    public void Strings_are_kept_not_copied()
    {
        var name = new string('a', 3);
        var element = new DomElement(name).Set(name, name).Class(name).Add(name);
        Assert.All([element.TagName, element.AttributeSpan[0], element.Attribute("class"), element.Text()], s => Assert.Same(name, s));
    }

    [Fact]
    public void Listeners_hold_the_users_delegates_in_order()
    {
        Action click = () => { };
        Func<string, Task> setter = _ => Task.CompletedTask;
        var input = Input().OnClick(click).Value(null, setter).OnChange(async () => await Task.Yield()).Checked(true, _ => { });

        Assert.Equal([ListenerKind.Click, ListenerKind.Value, ListenerKind.Change, ListenerKind.Checked], input.Listeners.Select(l => l.Kind));
        Assert.Same(click, input.Listeners[0].Handler);
        Assert.Same(setter, input.Listeners[1].Handler);
        Assert.IsType<Func<Task>>(input.Listeners[2].Handler);
        Assert.Equal("""<input value="" checked="">""", input.ToHtml());
    }

    [Fact]
    public void A_null_handler_does_nothing_but_a_null_setter_throws()
    {
        Assert.Single(Button().OnClick((Action)null).Listeners);
        Assert.Equal("setter", Assert.Throws<ArgumentNullException>(() => Input().Value("", (Action<string>)null)).ParamName);
        Assert.Equal("<input>", Input().Checked(null, _ => { }).ToHtml());
    }
}
