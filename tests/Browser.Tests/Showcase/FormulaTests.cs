using Showcase.Sheet;
using Showcase.Sheet.Formulas;

namespace ActorReactive.Tests;

public sealed class FormulaTests
{
    private static readonly Dictionary<string, string> Cells = new() { ["A1"] = "2", ["A2"] = "3", ["A3"] = "pears", ["B1"] = "=1/0" };

    [Theory]
    [InlineData("", "")]
    [InlineData(" 1.50 ", "1.5")]
    [InlineData("1,50", "1,50")]
    [InlineData("NaN", "NaN")]
    [InlineData("=0.1+0.2", "0.3")]
    [InlineData(" = 1 + 2 * 3 ^ 2", "19")]
    [InlineData("=8-3-2", "3")]
    [InlineData("=-2^2", "4")]
    [InlineData("=2^-1", "0.5")]
    [InlineData("=-0", "0")]
    [InlineData("=--(1+2)*.5e1", "15")]
    [InlineData("=a1*$A$2", "6")]
    [InlineData("=A3", "pears")]
    [InlineData("=A9+1", "1")]
    [InlineData("=sum(A9:A1, 10; A1*2)", "19")]
    [InlineData("=AVERAGE(A1:A9)", "2.5")]
    [InlineData("=MIN(A1:A9)+MAX(A1:A9)*COUNT(A1:A9)", "8")]
    [InlineData("=A3+1", "#VALUE!")]
    [InlineData("=SUM(A1:B1)", "#DIV/0!")]
    [InlineData("=AVERAGE(C1:C9)", "#DIV/0!")]
    [InlineData("=9^999", "#NUM!")]
    [InlineData("=(-1)^0.5", "#NUM!")]
    [InlineData("=A101", "#REF!")]
    [InlineData("=AA1", "#REF!")]
    [InlineData("=A99999999999", "#REF!")]
    [InlineData("=pears", "#NAME?")]
    [InlineData("=TOTAL(1)", "#NAME?")]
    [InlineData("=", "#ERROR!")]
    [InlineData("=1 2", "#ERROR!")]
    [InlineData("=A1:A2", "#ERROR!")]
    [InlineData("=SUM(A1:)", "#ERROR!")]
    [InlineData("=Z100", "#CYCLE!")]
    [InlineData("=SUM(Z1:Z100)", "#CYCLE!")]
    public void A_cell_shows_the_value_of_what_was_typed(string source, string shown) => Assert.Equal(shown, ValueOf(source).Display);

    [Fact]
    public void Each_limit_admits_its_bound_and_is_named_one_past_it()
    {
        static string Nested(int depth) => $"={new string('(', depth)}1{new string(')', depth)}";
        static string Ranges(int count) => $"=SUM({string.Join(',', Enumerable.Repeat("C1:V100", count))})";
        var longest = "=" + string.Join('+', Enumerable.Repeat('1', 500));

        Assert.Equal(["500", "1", "0"], new[] { longest, Nested(32), Ranges(5) }.Select(source => ValueOf(source).Display));
        Assert.Equal(
            ["A cell holds at most 1000 characters.", "Brackets nest at most 32 deep.", "A formula's ranges cover at most 10000 cells."],
            new[] { longest + "1", Nested(33), Ranges(6) }.Select(source => Assert.IsType<ErrorValue>(ValueOf(source)).Reason));
    }

    [Fact]
    public void Random_text_gives_a_finite_value_or_an_error_and_never_throws()
    {
        string[] pieces = ["(", ")", "(", ")", "+", "-", "*", "/", "^", ":", ",", "$", " ", ".", "e", "1", "0", "99999999999", "1e308", "A1", "z9", "A0", "SUM(", "min(", "=", "\0", "\n", "٣", "😀", "\ud83d"];
        var random = new Random(1);
        HashSet<string> kinds = [];
        for (var i = 0; i < 20_000; i++)
        {
            var source = "=" + string.Concat(random.GetItems(pieces, random.Next(i % 100 == 0 ? 600 : 7)));
            var value = FormulaParser.Parse(source).Evaluate(cell => CellValue.Of(cell.Row));
            Assert.True(value is ErrorValue { Reason.Length: > 0 } || (value is NumberValue number && double.IsFinite(number.Number)), source);
            kinds.Add(value is ErrorValue ? value.Display : "number");
        }

        Assert.Superset(new HashSet<string> { "number", "#ERROR!", "#NAME?", "#REF!", "#LIMIT!" }, kinds);
    }

    [Fact]
    public void Random_arithmetic_has_the_value_of_the_tree_that_it_was_written_from()
    {
        var random = new Random(2);
        for (var i = 0; i < 2000; i++)
        {
            var (text, _, value) = Tree(5);
            Assert.Equal(CellValue.Of(value), FormulaParser.Parse("=" + text).Evaluate(cell => CellValue.Of(cell.Row + 1)));
        }

        // Brackets are written only where precedence needs them.
        (string Text, int Precedence, double Value) Tree(int depth)
        {
            if (depth == 0 || random.Next(4) == 0)
            {
                var leaf = random.Next(1, 10);
                return random.GetItems([($"{leaf}", 2, leaf), ($"B{leaf}", 2, leaf), ($"-{leaf}", 2, -(double)leaf)], 1)[0];
            }

            var (left, right) = (Tree(depth - 1), Tree(depth - 1));
            var (symbol, precedence, value) = random.GetItems(
                [('+', 0, left.Value + right.Value), ('-', 0, left.Value - right.Value), right.Value == 0 || random.Next(2) == 0 ? ('*', 1, left.Value * right.Value) : ('/', 1, left.Value / right.Value)], 1)[0];
            return ($"{(left.Precedence < precedence ? $"({left.Text})" : left.Text)}{symbol}{(right.Precedence <= precedence ? $"({right.Text})" : right.Text)}", precedence, value);
        }
    }

    private static CellValue ValueOf(string source) =>
        new Calculator(cell => $"{cell}" == "Z100" ? source : Cells.GetValueOrDefault($"{cell}", "")).ValueOf(new(25, 99));
}
