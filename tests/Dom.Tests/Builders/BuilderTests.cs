using System.Reflection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Dom.Tests;

public class BuilderTests
{
    [Fact]
    public void Every_builder_makes_the_element_it_is_named_for()
    {
        foreach (var type in new[] { typeof(Html), typeof(Svg) })
        {
            var builders = type.GetMethods(BindingFlags.Public | BindingFlags.Static)
                .Where(method => method.ReturnType == typeof(DomElement)).ToList();
            Assert.NotEmpty(builders);
            Assert.All(builders, builder =>
            {
                var name = builder.Name switch { "Root" => type.Name, "ObjectElement" => "object", var other => other };
                var expected = builder.GetParameters().Length == 0 ? new DomElement(name) : new DomElement(name).Add("x");
                Assert.Equal(expected, Build(builder));
            });
        }
    }

    [Fact]
    public void No_html_builder_is_named_like_a_type_that_every_file_imports()
    {
        string[] implicitUsings = ["System", "System.IO", "System.Linq", "System.Collections.Generic", "System.Threading", "System.Threading.Tasks"];
        var types = typeof(object).Assembly.GetExportedTypes().Where(t => !t.IsNested && implicitUsings.Contains(t.Namespace));
        Assert.Empty(typeof(Html).GetMethods().Select(m => m.Name).Intersect(types.Select(t => t.Name)));
    }

    [Fact]
    public void Every_named_setter_sets_the_attribute_it_is_named_for()
    {
        var setters = new[] { typeof(GlobalSetters), typeof(FormSetters), typeof(ContentSetters), typeof(AriaSetters), typeof(SvgSetters) }
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .Where(setter => setter.GetParameters().Length == 2).ToList();
        Assert.NotEmpty(setters);
        Assert.All(setters, setter =>
        {
            var div = Div();
            setter.Invoke(null, [div, Convert.ChangeType(1, setter.GetParameters()[1].ParameterType, null)]);
            var attribute = Assert.Single(div.Attributes);
            var name = setter.Name switch { "ObjectData" => "data", "UntrustedHref" => "href", var other => other };
            Assert.Equal(name, attribute.Name.Replace("-", ""), ignoreCase: true);
            Assert.Equal(Div().Set(attribute), div);
        });
    }

    [Fact]
    public void Aria_states_are_words_and_boolean_attributes_are_present_or_absent() => Assert.Equal(
        """<button aria-pressed="false" aria-busy="true" hidden="" data-row="7" data-new="">""",
        Button().AriaPressed(false).Aria("busy", true).Disabled(false).Hidden().Data("row", 7).Data("new", true).StartTag());

    [Fact]
    public void Classes_accumulate_and_can_be_conditional()
    {
        var div = Div().Class("a").Class("no", false).Class(null).Class("b", null, "c").Class("d", true);
        Assert.Equal("a b c d", div.Attribute("class"));
        Assert.True(div.HasClass("b"));
        Assert.False(div.RemoveClass("b").HasClass("b"));
        Assert.Equal(Div(), Div().Class("a").RemoveClass("a").Class("no", false));
    }

    [Fact]
    public void Styles_accumulate() => Assert.Equal(
        "color: red; top: 0; width: 50%",
        Div().Style("color: red;").Style("top", 0).Style("left", null).Style("width", 50, "%").Attribute("style"));

    [Theory]
    [InlineData("calc(1px * (2 / 3))")]
    [InlineData("\"A;\\\"B\", serif")]
    [InlineData("url(data:image/png;base64,AA==) no-repeat")]
    [InlineData("url('a(1).png')")]
    [InlineData("[full-start] 1fr")]
    public void A_style_value_may_be_any_one_css_value(string value) =>
        Assert.Equal($"x: {value}", Div().Style("x", value).Attribute("style"));

    [Theory]
    [InlineData("red; position: fixed")]
    [InlineData("red /*")]
    [InlineData("\"open")]
    [InlineData("rgb(0")]
    [InlineData("a)")]
    [InlineData("a\\")]
    [InlineData("url(a\");position:fixed;\")")]
    [InlineData("\"a\n;position:fixed;\"")]
    public void A_style_value_cannot_leave_its_declaration(string value)
    {
        Assert.Throws<ArgumentException>(() => Div().Style("color", value));
        Assert.Throws<ArgumentException>(() => Div().Style(value, "red"));
    }

    private static DomElement Build(MethodInfo builder) => builder.GetParameters() switch
    {
        [] => builder.CreateDelegate<Func<DomElement>>()(),
        [{ ParameterType.IsInterface: true }] => builder.CreateDelegate<Func<IEnumerable<DomContent>, DomElement>>()(["x"]),
        _ => builder.CreateDelegate<Func<ReadOnlySpan<DomContent>, DomElement>>()(["x"]),
    };
}
