namespace Showcase.Sheet.Formulas;

/// <summary>A parsed cell. Evaluation goes from left to right and ends at the first error.</summary>
internal abstract class Formula
{
    public abstract CellValue Evaluate(Func<CellAddress, CellValue> read);
}

internal sealed class Constant(CellValue value) : Formula
{
    public override CellValue Evaluate(Func<CellAddress, CellValue> read) => value;
}

internal sealed class Reference(CellAddress cell) : Formula
{
    public override CellValue Evaluate(Func<CellAddress, CellValue> read) => read(cell);
}

/// <summary>Operators of one precedence. It is a list and not a tree, so a long sum needs no deep stack.</summary>
internal sealed class Arithmetic(Formula first, IReadOnlyList<(char Operator, Formula Operand)> rest) : Formula
{
    public override CellValue Evaluate(Func<CellAddress, CellValue> read)
    {
        var result = AsNumber(first.Evaluate(read));
        for (var i = 0; i < rest.Count && result is NumberValue left; i++)
        {
            var operand = AsNumber(rest[i].Operand.Evaluate(read));
            result = operand is NumberValue right ? Apply(left.Number, rest[i].Operator, right.Number) : operand;
        }

        return result;
    }

    private static CellValue AsNumber(CellValue value) => value switch
    {
        TextValue { Text: "" } => CellValue.Of(0),
        TextValue => ErrorValue.NotANumber,
        _ => value,
    };

    private static CellValue Apply(double left, char @operator, double right) => @operator switch
    {
        '+' => CellValue.Of(left + right),
        '-' => CellValue.Of(left - right),
        '*' => CellValue.Of(left * right),
        '/' => right == 0 ? ErrorValue.DivisionByZero : CellValue.Of(left / right),
        _ => CellValue.Of(Math.Pow(left, right)),
    };
}

/// <summary>A function of the numbers among its arguments. It skips text and empty cells.</summary>
internal sealed class Aggregate(Func<List<double>, CellValue> function, IReadOnlyList<Formula> arguments) : Formula
{
    public static readonly IReadOnlyDictionary<string, Func<List<double>, CellValue>> Functions = new Dictionary<string, Func<List<double>, CellValue>>
    {
        ["SUM"] = numbers => CellValue.Of(numbers.Sum()),
        ["AVERAGE"] = numbers => numbers.Count == 0 ? ErrorValue.DivisionByZero : CellValue.Of(numbers.Average()),
        ["MIN"] = numbers => CellValue.Of(numbers.DefaultIfEmpty().Min()),
        ["MAX"] = numbers => CellValue.Of(numbers.DefaultIfEmpty().Max()),
        ["COUNT"] = numbers => CellValue.Of(numbers.Count),
    };

    public override CellValue Evaluate(Func<CellAddress, CellValue> read)
    {
        List<double> numbers = [];
        foreach (var argument in arguments)
        {
            switch (argument.Evaluate(read))
            {
                case ErrorValue error: return error;
                case NumberValue value: numbers.Add(value.Number); break;
            }
        }

        return function(numbers);
    }
}
