using System.Globalization;
using System.Linq.Expressions;
using System.Text;

namespace ActorReactive.Controls.Grid;

/// <summary>Tests that mean the same in memory and in SQL.</summary>
internal static class Predicates
{
    /// <summary>A captured variable, which EF Core sends as a parameter. A constant would be spelled in the SQL, and compiled anew for each value.</summary>
    public static Expression Parameter(object value, Type type) =>
        (Expression)((Func<object, Expression>)Capture<object>).Method.GetGenericMethodDefinition().MakeGenericMethod(type).Invoke(null, [value])!;

    /// <summary>Ignores case. SQLite lowers ASCII letters only, so other letters are also tried as typed, as capitals, and as a name has them.</summary>
    public static Expression Contains(Expression text, string part)
    {
        var lowered = Expression.Call(text, nameof(string.ToLower), null);
        var lower = part.ToLowerInvariant();
        string[] spellings = Ascii.IsValid(part) ? [lower] : [lower, part, part.ToUpperInvariant(), CultureInfo.InvariantCulture.TextInfo.ToTitleCase(lower)];
        var tests = spellings.Select(spelling => string.Concat(spelling.Select(letter => char.IsAscii(letter) ? char.ToLowerInvariant(letter) : letter))).Append(part.ToLower(CultureInfo.CurrentCulture)).Distinct()
            .Select(spelling => (Expression)Expression.Call(lowered, typeof(string).GetMethod(nameof(string.Contains), [typeof(string)])!, Parameter(spelling, typeof(string))));
        return Expression.AndAlso(Expression.NotEqual(text, Expression.Constant(null, typeof(string))), tests.Aggregate(Expression.OrElse));
    }

    /// <summary>Whether a string contains the word, or a whole number is it.</summary>
    public static Expression Finds(Expression value, string word)
    {
        var type = Nullable.GetUnderlyingType(value.Type) ?? value.Type;
        return type == typeof(string) ? Contains(value, word)
            : type == typeof(int) && int.TryParse(word.TrimStart('#'), CultureInfo.InvariantCulture, out var small) ? Expression.Equal(value, Parameter(small, value.Type))
            : type == typeof(long) && long.TryParse(word.TrimStart('#'), CultureInfo.InvariantCulture, out var large) ? Expression.Equal(value, Parameter(large, value.Type))
            : Expression.Constant(false);
    }

    private static Expression Capture<TValue>(object boxed)
    {
        var value = (TValue)boxed;
        return ((Expression<Func<TValue>>)(() => value)).Body;
    }
}
