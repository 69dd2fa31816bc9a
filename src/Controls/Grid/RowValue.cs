using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Linq.Expressions;
using System.Reflection;

namespace ActorReactive.Controls.Grid;

/// <summary>A value of a row, as an expression for a query and as a function for a cell.</summary>
internal sealed class RowValue<T>
{
    private readonly LambdaExpression _lambda;

    // The members from the row to the value, if the expression is no more than that.
    private readonly MemberInfo[] _path;

    public RowValue(LambdaExpression lambda)
    {
        var body = lambda.Body is UnaryExpression { NodeType: ExpressionType.Convert } boxing && boxing.Type == typeof(object) ? boxing.Operand : lambda.Body;
        _lambda = Expression.Lambda(body, lambda.Parameters);
        List<MemberInfo> path = [];
        for (; body is MemberExpression step; body = step.Expression)
        {
            path.Insert(0, step.Member);
        }

        _path = body is ParameterExpression ? [.. path] : [];
        Name = _path.Length == 0 ? null : string.Join('.', _path.Select(member => member.Name)).ToLowerInvariant();
        Type = Nullable.GetUnderlyingType(_lambda.ReturnType) ?? _lambda.ReturnType;
    }

    public string? Name { get; }

    /// <summary>Without its <see cref="Nullable{T}"/>.</summary>
    public Type Type { get; }

    public MemberInfo? Member => _path.LastOrDefault();

    public string? Title => Member is not { } member ? null
        : member.GetCustomAttribute<DisplayAttribute>()?.GetName() ?? member.GetCustomAttribute<DisplayNameAttribute>()?.DisplayName ?? Wording.InWords(member.Name);

    public bool IsNumber => !Type.IsEnum && Type.GetTypeCode(Type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    public bool IsDate => Type == typeof(DateOnly) || Type == typeof(DateTime) || Type == typeof(DateTimeOffset);

    private Func<T, object?> Computed => field ??= Expression.Lambda<Func<T, object?>>(Expression.Convert(_lambda.Body, typeof(object)), _lambda.Parameters).Compile(preferInterpretation: true);

    /// <summary>A null on the way gives null, as it does in SQL.</summary>
    public object? Of(T row) => _path.Length == 0 ? Computed(row) : _path.Aggregate((object?)row, static (owner, member) =>
        owner is null ? null : member is PropertyInfo property ? property.GetValue(owner) : ((FieldInfo)member).GetValue(owner));

    /// <summary>The value for a query on <paramref name="rows"/>, as an expression of <paramref name="row"/>.</summary>
    public Expression In(IQueryable<T> rows, ParameterExpression row)
    {
        if (rows.Provider is not EnumerableQuery || _path.Length < 2)
        {
            return new Substitution(_lambda.Parameters[0], row).Visit(_lambda.Body);
        }

        Func<T, object?> read = Of;
        return Expression.Convert(Expression.Invoke(Expression.Constant(read), row), Type.IsValueType ? typeof(Nullable<>).MakeGenericType(Type) : Type);
    }

    public override string ToString() => _lambda.ToString();

    private sealed class Substitution(ParameterExpression from, Expression to) : ExpressionVisitor
    {
        protected override Expression VisitParameter(ParameterExpression node) => node == from ? to : node;
    }
}
