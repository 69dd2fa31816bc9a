using System.Globalization;
using System.Text.RegularExpressions;

namespace Showcase.Sheet.Formulas;

/// <summary>
/// Reads what is typed into a cell: a number, text, or <c>=</c> and a formula. As in other spreadsheets, a sign
/// binds tighter than <c>^</c>, and every operator groups from the left.
/// </summary>
internal sealed partial class FormulaParser
{
    public const int MaxRangeCells = 10_000;

    private static readonly string[] OperatorsByPrecedence = ["+-", "*/", "^"];

    private readonly string[] _tokens;
    private readonly int _maxNesting;
    private int _position;
    private int _nesting;
    private int _rangeCells;

    private FormulaParser(string formula, int maxNesting) => (_tokens, _maxNesting) = ([.. Token().Matches(formula).Select(match => match.Value)], maxNesting);

    /// <summary>Never throws: what cannot be read becomes a formula whose value is the error.</summary>
    public static Formula Parse(string source, FormulaLimits? limits = null)
    {
        limits ??= FormulaLimits.Default;
        try
        {
            return source.Length > limits.MaxLength ? new Constant(limits.TooLong)
                : source.TrimStart() is ['=', .. var formula] ? new FormulaParser(formula, limits.MaxNesting).Whole()
                : new Constant(Number(source) ?? new TextValue(source.Trim()));
        }
        catch (BadFormulaException bad)
        {
            return new Constant(new ErrorValue(bad.Code, bad.Message));
        }
    }

    // The digit keeps "NaN" and "Infinity" as text.
    private static CellValue? Number(string text) =>
        text.Any(char.IsAsciiDigit) && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? CellValue.Of(number) : null;

    private static CellAddress Cell(string name) =>
        CellAddress.Parse(name.Replace("$", "")) ?? throw (name is [.., >= '0' and <= '9']
            ? new BadFormulaException("#REF!", $"{name} is not a cell from A1 to Z100.")
            : new BadFormulaException("#NAME?", $"{name} is not the name of a cell."));

    private static bool IsName(string token) => token is [var first, ..] && (first == '$' || char.IsAsciiLetter(first));

    private Formula Whole()
    {
        var formula = Expression();
        return Peek() == "" ? formula : throw Expected("an operator");
    }

    private Formula Expression(int precedence = 0)
    {
        if (precedence == OperatorsByPrecedence.Length)
        {
            return Signed();
        }

        var first = Expression(precedence + 1);
        List<(char, Formula)> rest = [];
        while (Peek() is [var symbol] && OperatorsByPrecedence[precedence].Contains(symbol))
        {
            _position++;
            rest.Add((symbol, Expression(precedence + 1)));
        }

        return rest.Count == 0 ? first : new Arithmetic(first, rest);
    }

    private Formula Signed()
    {
        var sign = 1;
        while (Peek() is "+" or "-")
        {
            sign *= Take() == "-" ? -1 : 1;
        }

        return sign == 1 ? Operand() : new Arithmetic(Operand(), [('*', new Constant(CellValue.Of(-1)))]);
    }

    private Formula Operand() =>
        Peek() == "(" ? Bracketed(() => Expression())
        : IsName(Peek()) ? (Peek(1) == "(" ? Call(Take()) : new Reference(Cell(Take())))
        : Number(Peek()) is not null ? new Constant(Number(Take())!)
        : throw Expected("a number, a cell or a function");

    private Formula Call(string name) =>
        Aggregate.Functions.TryGetValue(name.ToUpperInvariant(), out var function)
            ? Bracketed(() => new Aggregate(function, Arguments()))
            : throw new BadFormulaException("#NAME?", $"There is no function {name}. There are {string.Join(", ", Aggregate.Functions.Keys)}.");

    private List<Formula> Arguments()
    {
        List<Formula> arguments = [];
        do
        {
            arguments.AddRange(IsName(Peek()) && Peek(1) == ":" ? Range() : [Expression()]);
        }
        while (Skip(",") || Skip(";"));
        return arguments;
    }

    private Formula[] Range()
    {
        var corner = Cell(Take());
        Skip(":");
        Formula[] cells = [.. CellAddress.Range(corner, IsName(Peek()) ? Cell(Take()) : throw Expected("a cell")).Select(cell => new Reference(cell))];
        _rangeCells += cells.Length;
        return _rangeCells <= MaxRangeCells ? cells : throw new BadFormulaException("#LIMIT!", $"A formula's ranges cover at most {MaxRangeCells} cells.");
    }

    private Formula Bracketed(Func<Formula> content)
    {
        if (++_nesting > _maxNesting)
        {
            throw new BadFormulaException("#LIMIT!", $"Brackets nest at most {_maxNesting} deep.");
        }

        Skip("(");
        var formula = content();
        _nesting--;
        return Skip(")") ? formula : throw Expected("a closing bracket");
    }

    private string Peek(int ahead = 0) => _tokens.ElementAtOrDefault(_position + ahead) ?? "";

    private string Take() => _tokens[_position++];

    private bool Skip(string token)
    {
        var isNext = Peek() == token;
        _position += isNext ? 1 : 0;
        return isNext;
    }

    private BadFormulaException Expected(string what) => new("#ERROR!", $"Expected {what}, but {(Peek() == "" ? "the formula ends" : $"found {Peek()}")}.");

    // A number, a name, or any one other character.
    [GeneratedRegex(@"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[A-Za-z$][A-Za-z0-9$]*|\p{Cs}{2}|\S")]
    private static partial Regex Token();

    private sealed class BadFormulaException(string code, string reason) : Exception(reason)
    {
        public string Code => code;
    }
}
